package historic

import (
	"bufio"
	"context"
	"errors"
	"io"

	"reconvert/sexpr"
	"reconvert/sexpr/notation/hartmann"
)

// A dialogue carries REXPRO's state from one input to the next.
type dialogue struct {
	*run
	state    sexpr.Value
	answered int // how many inputs
}

func newDialogue(r *run) (*dialogue, error) {
	d := &dialogue{run: r, state: sexpr.Atom("OFF")}
	return d, d.reply(nil, hartmann.Input{Value: sexpr.List(sexpr.Atom("CONTROL"), sexpr.Atom("TERMINATE"))})
}

func feedREXPRO(r *run, source *sexpr.Source) error {
	r.noteIfEmpty(source)
	d, err := newDialogue(r)
	if err != nil {
		return err
	}
	return d.catchUp(source, true)
}

// Converse runs REXPRO on lines as they are typed, and answers each before it reads the next.
// It ends with the input. A fault is answered and reported, and is not the run's error.
func Converse(ctx context.Context, name string, keyboard io.Reader, job Job) error {
	rexpro, err := Named("rexpro")
	if err != nil {
		return err
	}
	return rexpro.start(ctx, job, func(r *run) error {
		d, err := newDialogue(r)
		lines, typed := bufio.NewReader(keyboard), ""
		for ended := false; err == nil && !ended; r.faults = 0 {
			var line string
			line, err = lines.ReadString('\n')
			if ended = errors.Is(err, io.EOF); err == nil || ended {
				typed += line
				err = d.catchUp(sexpr.NewSource(name, typed), ended)
			}
		}
		return err
	})
}

// catchUp answers the inputs that source has gained. An unfinished one waits, unless no more will come.
func (d *dialogue) catchUp(source *sexpr.Source, ended bool) (err error) {
	seen := 0
	for input := range hartmann.Read(source) {
		switch seen++; {
		case seen <= d.answered:
			continue
		case !ended && errors.Is(input.Fault, io.ErrUnexpectedEOF):
			return nil
		case input.Fault != nil:
			err = d.refuse(input.Answer, input.Fault)
		default:
			err = d.reply(source, input)
		}
		if d.answered++; err != nil {
			return err
		}
	}
	return nil
}

func (d *dialogue) reply(source *sexpr.Source, input hartmann.Input) error {
	reply, err := d.call("REXPRO-REPLY", d.state, input.Value)
	if err != nil {
		return err
	}
	d.state = reply.Head()
	for line := range reply.Tail().All() {
		switch kind, content := line.Head().Text(), line.Tail().Head(); {
		case kind == "SAY":
			err = d.say(content.Text())
		case kind == "SHOW" || kind == "PASS" && d.Steps:
			err = d.show(hartmann.Write, content)
		case kind == "NAME":
			err = d.show(hartmann.Write, sexpr.Cons(sexpr.Atom("D/"), sexpr.Join(content.Items(), sexpr.List(sexpr.Atom("/=")))))
		case kind == "REFUSE":
			err = d.refuse(content.Text(), source.Errorf(input.Offset, "%s", line.Tail().Tail().Head().Text()))
		}
		if err != nil {
			return err
		}
	}
	return nil
}
