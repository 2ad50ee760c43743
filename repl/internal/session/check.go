package session

import (
	"slices"
	"sync"

	"reconvert/rewrite"
	"reconvert/rewrite/inspect"
	"reconvert/rules"
	"reconvert/sexpr"
)

// equivalence is a program of its own, so that no session's rules can reach it.
var equivalence = sync.OnceValue(func() *rewrite.Program {
	program, err := rules.Loader().Load(sexpr.NewSource("check", "(use equivalence)"))
	if err != nil {
		panic(err) // the library is built in, and tested
	}
	return program
})

// Judge returns a judge of the rules as they are now.
func (s *Session) Judge() inspect.Judge { return inspect.NewJudge(s.program, equivalence()) }

// Warnings returns those that concern any of some rules.
func (s *Session) Warnings(about []inspect.Rule) []inspect.Warning {
	concerned := map[rewrite.Rule]bool{}
	for _, rule := range about {
		concerned[rule.Rule] = true
	}
	return slices.DeleteFunc(inspect.Warnings(s.program), func(w inspect.Warning) bool {
		return !slices.ContainsFunc(w.Rules, func(rule rewrite.Rule) bool { return concerned[rule] })
	})
}
