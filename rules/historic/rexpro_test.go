package historic_test

import (
	"io"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"reconvert/rules/historic"
)

// A teletype types each line on its own paper when it is asked for one, so the paper shows the order of events.
type teletype struct {
	strings.Builder
	lines []string
}

func (t *teletype) Read(p []byte) (int, error) {
	if len(t.lines) == 0 {
		return 0, io.EOF
	}
	line := t.lines[0] + "\n"
	t.lines = t.lines[1:]
	t.WriteString("> " + line)
	return copy(p, line), nil
}

func TestConverseAnswersEachLineBeforeTheNext(t *testing.T) {
	paper := &teletype{lines: []string{"R=A+@", "R=A#", "B*@", "EXECUTE", "D/A/", "TERMINATE", "R=A"}}
	var places []string
	job := historic.Job{Out: paper, Report: func(fault error) { places = append(places, strings.Fields(fault.Error())[0]) }}
	require.NoError(t, historic.Converse(t.Context(), "tty", paper, job))
	assert.Equal(t, `R-EXP PROGRAM--READY
> R=A+@
ILL-FORMED OPERA. -N.S.
> R=A#
?
> B*@
> EXECUTE
CHECK COPY..
D(AB*)
> D/A/
D/A/=
(B)*
CONTAINS \
> TERMINATE
R-EXP PROGRAM--READY
> R=A
?
`, paper.String())
	assert.Equal(t, []string{"tty:1:5:", "tty:2:4:", "tty:7:1:"}, places)
}

func TestTheOriginalsSizeLimitsAreGone(t *testing.T) {
	word := strings.Repeat("ABCEFGHIJKLMNOPQSTUVWXYZ01", 200)
	assert.Contains(t, output(t, "rexpro", "R="+word+"@ EXECUTE D/"+word[:100]+"/"), "/=\n"+word[100:]+"\n")
}
