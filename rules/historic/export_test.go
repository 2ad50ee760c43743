package historic

// Cases shows the tests the runs from the program's paper.
func (p Program) Cases() []paperCase { return p.cases(false) }
