package console

import (
	"context"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"reconvert/repl/internal/session"
	"reconvert/rewrite/inspect"
	"reconvert/sexpr"
)

// A Command is a word that starts with a colon, and what it does.
type Command struct {
	Name      string // as in ":why"
	Usage     string // what follows the name
	Summary   string
	Example   string
	Details   string // for :help NAME
	TakesPath bool   // what follows is not S-expressions, and ends with its line
	Run       func(context.Context, *Console, Arguments) error
}

func standardCommands() []Command {
	return []Command{
		{Name: ":rules", Usage: "[NAME]", Summary: "show rules, numbered and named", Example: ":rules CON", Run: showRules,
			Details: "NAME is a function or a rule. Every command knows a rule by its :name, and by its place, as in CON#3."},
		{Name: ":replace", Usage: "RULE NEW", Summary: "put another rule in its place", Example: ":replace star ((?y) (IT ?y))", Run: replace,
			Details: "NEW may use the variables and pattern names that the old rule could. Typing one of your own rules again, with the same :name, also replaces it."},
		{Name: ":move", Usage: "RULE N", Summary: "make it the Nth of its set", Example: ":move one-factor 1", Run: move,
			Details: "Rules are tried in order, and extend puts new ones first."},
		{Name: ":disable", Usage: "RULE ...", Summary: "stop trying a rule", Example: ":disable unit-factor", Run: disable},
		{Name: ":enable", Usage: "RULE ...", Summary: "try it again", Example: ":enable unit-factor", Run: enable},
		{Name: ":delete", Usage: "RULE", Summary: "take a rule away", Example: ":delete CON#6", Run: deleteRule},
		{Name: ":edit", Usage: "[NAME]", Summary: "change rules in $EDITOR", Example: ":edit ITR", Run: edit,
			Details: "NAME is a function or a rule, of yours or of a library. Without it you get all of your own text. If the result has a fault, the same command takes you back to it."},
		{Name: ":undo", Summary: "take back the last change", Example: ":undo", Run: undo},
		{Name: ":load", Usage: "FILE", Summary: "load a rule file or a library", Example: ":load my.cvt", TakesPath: true, Run: load,
			Details: "The file's expressions and expectations are run. Unless you have typed rules that are not saved, the file becomes the open one: what you type is added to it, and :save writes it."},
		{Name: ":reload", Summary: "read the files again", Example: ":reload", Run: reload,
			Details: "What you have typed since is kept."},
		{Name: ":save", Usage: "[FILE]", Summary: "write a file that restores the rules", Example: ":save my.cvt", TakesPath: true, Run: save,
			Details: "Changes to libraries are saved as extend and amend forms. A file that this session did not load, or that has changed since, is left alone."},
		{Name: ":save!", Usage: "[FILE]", Summary: "the same, replacing any file", Example: ":save! old.cvt", TakesPath: true, Run: save},
		{Name: ":trace", Usage: "[EXPR]", Summary: "show each rewrite in its term", Example: ":trace (CON a $ (ITR $))", Run: trace,
			Details: "The redex is marked «so». Without EXPR, the last expression is traced."},
		{Name: ":step", Usage: "[EXPR]", Summary: "go through them one by one", Example: ":step (CON a $ (ITR $))", Run: step, Details: stepKeys},
		{Name: ":match", Usage: "PATTERN VALUE", Summary: "list every way of matching", Example: ":match (??a x ??b) (x y x)", Run: match,
			Details: "VALUE is taken literally, unless it is " + session.LastName + "."},
		{Name: ":why", Usage: "RULE [EXPR]", Summary: "say why a rule did not fire", Example: ":why star-then-option (CON (IT a) (UN $ b))", Run: why,
			Details: "Of all the times that EXPR calls the rule's function, it tells of the one that came closest. Without EXPR, the last expression is taken."},
		{Name: ":profile", Usage: "[EXPR]", Summary: "count rewrites; list unfired rules", Example: ":profile (UNO a (UN b a))", Run: profile,
			Details: "Without EXPR, the expressions typed so far are run again, under the rules as they are now."},
		{Name: ":check", Usage: "[NAME]", Summary: "say whether rules are true", Example: ":check ITR", Run: check,
			Details: "It judges the rules of UNO, CON and ITR, and of any function declared as in (means NAME union). It also warns of a hidden rule, a variable used once, and a rule that rewrites to itself."},
		{Name: ":impact", Usage: "[FILE]", Summary: "compare with and without your changes", Example: ":impact", TakesPath: true, Run: impact,
			Details: "FILE holds expressions, or automata as (START (ACCEPTING ...) ((FROM LETTER TO) ...)). Without it, built-in automata are used. Automata go through REEX, and through regex-from if regex is loaded."},
		{Name: ":trs", Usage: "COMMAND ...", Summary: "termination, confluence and more", Example: ":trs termination", TakesPath: true, Run: trs,
			Details: "The commands are those of reconvert trs; :trs --help lists them. Without a FILE, they work on the session's rule forms. A term in parentheses needs no quotes."},
		{Name: ":show", Summary: "print the last result in full", Example: ":show", Run: show},
		{Name: ":budget", Usage: "[UNIT N]", Summary: "show or set where evaluations stop", Example: ":budget steps 1e9", Run: budget,
			Details: "UNIT is steps, seconds or MiB."},
		{Name: ":help", Usage: "[COMMAND]", Summary: "explain the commands", Example: ":help why", Run: help},
		{Name: ":quit", Summary: "leave; so does Ctrl-D", Example: ":quit", Run: quit,
			Details: "Rules that are not saved are written to a file, whose name is shown."},
	}
}

func (c *Console) named(name string) *Command {
	for i := range c.Commands {
		if strings.EqualFold(c.Commands[i].Name, name) {
			return &c.Commands[i]
		}
	}
	return nil
}

// lookUp also takes the start of a name.
func (c *Console) lookUp(word string) (*Command, error) {
	var all, starting []string
	for _, command := range c.Commands {
		if all = append(all, command.Name); strings.HasPrefix(command.Name, word) && !strings.HasSuffix(command.Name, "!") {
			starting = append(starting, command.Name)
		}
	}
	switch {
	case c.named(word) != nil:
		return c.named(word), nil
	case len(starting) == 1:
		return c.named(starting[0]), nil
	case len(starting) > 1:
		return nil, fmt.Errorf("%s could be %s", word, strings.Join(starting, " or "))
	}
	return nil, fmt.Errorf("unknown command %s%s (:help lists them)", word[:min(len(word), 100)], session.DidYouMean(word, all))
}

// Arguments are a command's whole input.
type Arguments struct {
	command *Command
	source  *sexpr.Source
}

// Text returns what follows the command's name.
func (a Arguments) Text() string {
	text := strings.TrimSpace(a.source.Text())
	if end := strings.IndexAny(text, " \t\n"); end >= 0 {
		return strings.TrimSpace(text[end:])
	}
	return ""
}

const anyNumber = math.MaxInt

// nodes returns the values that follow the name, or the usage if there are too few or too many.
func (a Arguments) nodes(least, most int) ([]*sexpr.Node, error) {
	nodes, err := sexpr.Read(a.source)
	if err != nil {
		return nil, err
	}
	if n := len(nodes) - 1; n < least || n > most {
		return nil, a.usage()
	}
	return nodes[1:], nil
}

func (a Arguments) usage() error {
	return fmt.Errorf("usage: %s\nas in  %s", strings.TrimSpace(a.command.Name+" "+a.command.Usage), a.command.Example)
}

// rule returns the rule that the first argument names, and the other arguments, of which there are from least to most.
func (a Arguments) rule(c *Console, least, most int) (inspect.Rule, []*sexpr.Node, error) {
	nodes, err := a.nodes(least+1, max(most, most+1))
	if err != nil {
		return inspect.Rule{}, nil, err
	} else if !nodes[0].Value.IsAtom() {
		return inspect.Rule{}, nil, a.usage()
	}
	rule, err := c.Session.FindRule(nodes[0].Value.Text())
	return rule, nodes[1:], err
}

const introduction = `Type what a rule file may hold: an expression, or a form that adds rules.
  (CON a $ (CN b c))
  (extend ITR (((IT ?x)) (ITR ?x) :name star-of-star))
  (rule (double ?x) (?x ?x))
` + session.LastName + ` is the last result. Tab completes names, and Ctrl-C stops an evaluation.
`

func help(_ context.Context, c *Console, a Arguments) error {
	if a.Text() == "" {
		c.printWrapped(introduction)
		for _, command := range c.Commands {
			line := fmt.Sprintf("%-21s %s", command.Name+" "+command.Usage, command.Summary)
			switch {
			case command.Example == command.Name:
			case c.Width != nil && c.Width() < 70:
				line = fmt.Sprintf("%s %s\n  %s\n  %s", command.Name, command.Usage, command.Summary, c.paint(faint, command.Example))
			case c.Width != nil && c.Width() < 105:
				line += fmt.Sprintf("\n%24s%s", "", c.paint(faint, command.Example))
			default:
				line = fmt.Sprintf("%-60s %s", line, c.paint(faint, command.Example))
			}
			c.printWrapped(line)
		}
		return nil
	}
	command, err := c.lookUp(":" + strings.TrimPrefix(a.Text(), ":"))
	if err != nil {
		return err
	}
	c.Printf("%s: %s.", strings.TrimSpace(command.Name+" "+command.Usage), command.Summary)
	if command.Details != "" {
		c.printWrapped(command.Details)
	}
	c.Printf("Example: %s", command.Example)
	return nil
}

func quit(_ context.Context, c *Console, _ Arguments) error {
	c.Quit = true
	return nil
}

func budget(_ context.Context, c *Console, a Arguments) error {
	b, words := &c.Session.Budget, strings.Fields(a.Text())
	if len(words) == 1 {
		words = []string{"steps", words[0]}
	}
	if len(words) > 0 {
		n, err := strconv.ParseFloat(strings.ReplaceAll(words[1], "_", ""), 64)
		switch unit := strings.ToLower(words[0]); {
		case err != nil || len(words) > 2:
			return a.usage()
		case unit == "steps" && n >= 1:
			b.Steps = int64(min(n, 1e17))
		case unit == "seconds" && n >= 0.001:
			b.Time = time.Duration(min(n, 1e8) * float64(time.Second))
		case unit == "mib" && n >= 1:
			b.Memory = int64(min(n, 1e9)) << 20
		default:
			return fmt.Errorf("%w\n%s", a.usage(), a.command.Details)
		}
	}
	c.Printf("an evaluation stops at %d steps, %g seconds or %d MiB", b.Steps, b.Time.Seconds(), b.Memory>>20)
	return nil
}
