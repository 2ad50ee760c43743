package sat

// A queue is a heap of variables, with those first that took part in the most recent conflicts.
type queue struct {
	heap     []int32
	places   []int32 // by variable: its index in heap, or -1
	activity []float64
	bonus    float64
}

// grow adds a variable. Until there are conflicts, the oldest variables come first.
func (q *queue) grow() {
	v := int32(len(q.places))
	q.places, q.activity, q.bonus = append(q.places, -1), append(q.activity, 1/float64(v+2)), 1
	q.push(v)
}

func (q *queue) push(v int32) {
	if q.places[v] < 0 {
		q.heap = append(q.heap, v)
		q.raise(v, int32(len(q.heap)-1))
	}
}

func (q *queue) pop() int32 {
	top, last := q.heap[0], q.heap[len(q.heap)-1]
	q.heap, q.places[top] = q.heap[:len(q.heap)-1], -1
	if last == top {
		return top
	}
	at, size := int32(0), int32(len(q.heap))
	for child := int32(1); child < size; child = 2*at + 1 {
		if child+1 < size && q.activity[q.heap[child+1]] > q.activity[q.heap[child]] {
			child++
		}
		if q.activity[q.heap[child]] <= q.activity[last] {
			break
		}
		q.put(q.heap[child], at)
		at = child
	}
	q.put(last, at)
	return top
}

func (q *queue) put(v, at int32) { q.heap[at], q.places[v] = v, at }

func (q *queue) raise(v, at int32) {
	for at > 0 && q.activity[q.heap[(at-1)/2]] < q.activity[v] {
		q.put(q.heap[(at-1)/2], at)
		at = (at - 1) / 2
	}
	q.put(v, at)
}

func (q *queue) bump(v int32) {
	q.activity[v] += q.bonus
	if q.places[v] >= 0 {
		q.raise(v, q.places[v])
	}
}

// decay makes later conflicts count for more than earlier ones.
func (q *queue) decay() {
	const ceiling = 1e100
	if q.bonus *= 1.06; q.bonus > ceiling {
		q.bonus /= ceiling
		for v := range q.activity {
			q.activity[v] /= ceiling
		}
	}
}
