// Package scc finds the cycles of a directed graph, by Tarjan's algorithm.
package scc

import "slices"

// Cyclic returns the strongly connected components that have a cycle, among the nodes included.
func Cyclic(successors [][]int, included func(node int) bool) (found [][]int) {
	const finished = 1 << 30
	depths := make([]int, len(successors))
	var stack []int
	var visit func(node int) int
	visit = func(node int) int {
		if !included(node) {
			return finished
		}
		if depths[node] != 0 {
			return depths[node]
		}
		stack = append(stack, node)
		depths[node] = len(stack)
		lowest := finished
		for _, next := range successors[node] {
			lowest = min(lowest, visit(next))
		}
		if lowest < depths[node] {
			return lowest
		}
		base := depths[node] - 1
		if lowest == depths[node] {
			found = append(found, slices.Sorted(slices.Values(stack[base:])))
		}
		for _, member := range stack[base:] {
			depths[member] = finished
		}
		stack = stack[:base]
		return finished
	}
	for node := range successors {
		visit(node)
	}
	return found
}
