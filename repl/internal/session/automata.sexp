; The automata that :impact runs, each as (START (ACCEPTING ...) ((FROM LETTER TO) ...)) after its name.

; The three of AI Memo 153.
memo-first (o (i ii) ((o 1 ii) (o 0 i) (i 1 ii) (i 0 iv) (ii 0 i) (ii 1 iv) (iv 0 iv) (iv 1 iv)))
memo-second (o (i ii) ((o 0 iv) (o 1 i) (i 0 ii) (i 1 iv) (ii 0 iv) (ii 1 i) (iv 0 iv) (iv 1 iv)))
exactly-one-1 (p (q) ((p 0 p) (p 1 q) (q 0 q) (q 1 r) (r 0 r) (r 1 r)))

; Textbook exercises.
any-word (p (p) ((p a p) (p b p)))
even-length (p (p) ((p a q) (p b q) (q a p) (q b p)))
even-a (p (p) ((p a q) (p b p) (q a p) (q b q)))
odd-a (p (q) ((p a q) (p b p) (q a p) (q b q)))
ends-in-a (p (q) ((p a q) (p b p) (q a q) (q b p)))
ends-in-ab (p (r) ((p a q) (p b p) (q a q) (q b r) (r a q) (r b p)))
ends-in-abb (p (s) ((p a q) (p b p) (q a q) (q b r) (r a q) (r b s) (s a q) (s b p)))
starts-with-ab (p (r) ((p a q) (q b r) (r a r) (r b r)))
has-aa (p (r) ((p a q) (p b p) (q a r) (q b p) (r a r) (r b r)))
has-aba (p (s) ((p a q) (p b p) (q a q) (q b r) (r a s) (r b p) (s a s) (s b s)))
lacks-aa (p (p q) ((p a q) (p b p) (q b p)))
alternating (p (p q r) ((p a q) (p b r) (q b r) (r a q)))
in-order (p (p q r) ((p a p) (p b q) (p c r) (q b q) (q c r) (r c r)))
at-most-two-a (p (p q r) ((p a q) (p b p) (q a r) (q b q) (r b r)))
binary-multiple-of-3 (p (p) ((p 0 p) (p 1 q) (q 0 r) (q 1 p) (r 0 q) (r 1 r)))
even-a-even-b (p (p) ((p a q) (p b r) (q a p) (q b s) (r a s) (r b p) (s a r) (s b q)))
nested-twice (p (p) ((p a q) (q a r) (r b q) (q b p)))
last-but-one-a (p (r s) ((p a q) (p b p) (q a r) (q b s) (r a r) (r b s) (s a q) (s b p)))
comment (p (t) ((p / q) (q * r) (r a r) (r / r) (r * s) (s * s) (s a r) (s / t)))
