package compile

import (
	"slices"

	"reconvert/rewrite/internal/code"
)

// special lists an instruction's quicker forms, from that for N = 1 on.
var special = [...][]code.Op{
	code.Term:        {code.Term1, code.Term2},
	code.Build:       {code.Build1, code.Build2},
	code.Call:        {code.Call1, code.Call2, code.Call3},
	code.TailCall:    {code.TailCall1, code.TailCall2, code.TailCall3},
	code.BuildReturn: {code.BuildReturn1, code.BuildReturn2},
}

func specialize(in *instruction) {
	if int(in.Op) < len(special) && in.N > 0 && int(in.N) <= len(special[in.Op]) &&
		!slices.ContainsFunc([]operand{in.A, in.B, in.C}, operand.IsConstant) {
		in.Op = special[in.Op][in.N-1]
	}
}
