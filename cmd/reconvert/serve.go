package main

import (
	"cmp"
	"errors"
	"fmt"
	"net"
	"net/netip"
	"strconv"
	"time"

	"reconvert/repl/web"
)

func init() { register("serve", "Open the workbench as a web page.", &serveCommand{}) }

type serveCommand struct {
	Addr      string   `placeholder:"HOST:PORT" default:"127.0.0.1:1966" help:"Where to listen; port 0 picks a free one (default: 127.0.0.1:1966)."`
	MaxSteps  positive `placeholder:"N" group:"Limits" default:"5e6" help:"Stop an evaluation after N rewrites (default: 5e6)."`
	Timeout   duration `placeholder:"TIME" group:"Limits" default:"3s" help:"Stop a request after this much work (default: 3s)."`
	MaxMemory byteSize `placeholder:"SIZE" group:"Limits" default:"128MiB" help:"Stop an evaluation that needs more memory (default: 128MiB)."`
}

func (*serveCommand) Help() string {
	return `It prints its URL, and serves until Ctrl-C. The page needs no network, and the server reads no files.

Examples:
  reconvert serve
  reconvert serve --addr 127.0.0.1:0     any free port
  reconvert serve --addr 0.0.0.0:1966    for a class on the same network`
}

func (c *serveCommand) Run(s *shell) error {
	if _, err := strconv.Atoi(c.Addr); err == nil {
		c.Addr = ":" + c.Addr
	}
	host, port, err := net.SplitHostPort(c.Addr)
	if err != nil {
		return fmt.Errorf("--addr: %q is not HOST:PORT, such as 127.0.0.1:8080", c.Addr)
	}
	// Other machines get in only when a host says so.
	listener, err := net.Listen("tcp", net.JoinHostPort(cmp.Or(host, "127.0.0.1"), port))
	if err != nil {
		return fmt.Errorf("cannot listen on %s: %w\nchoose another --addr; 127.0.0.1:0 picks a free port", c.Addr, cmp.Or(errors.Unwrap(err), err))
	}
	defer listener.Close()
	announce(s, listener.Addr().(*net.TCPAddr).AddrPort())
	if err := s.stdout.failure(); err != nil {
		return err
	}
	return web.Serve(s.ctx, listener, web.Config{MaxSteps: int64(c.MaxSteps), MaxMemory: int64(c.MaxMemory), Timeout: time.Duration(c.Timeout), Host: host})
}

// announce prints the URL for this machine, and then those for others.
func announce(s *shell, bound netip.AddrPort) {
	url := func(address netip.Addr) string {
		return "http://" + netip.AddrPortFrom(address.Unmap(), bound.Port()).String() + "/"
	}
	own := bound.Addr()
	var others []net.Addr
	if own.IsUnspecified() {
		own = netip.AddrFrom4([4]byte{127, 0, 0, 1})
		others, _ = net.InterfaceAddrs() // without them, the first URL is still right
	}
	s.printf("%s\n", url(own))
	for _, other := range others {
		if prefix, err := netip.ParsePrefix(other.String()); err == nil && prefix.Addr().IsGlobalUnicast() {
			s.warn("other machines open " + url(prefix.Addr()))
		}
	}
	if !bound.Addr().IsLoopback() {
		s.warn("anyone who can reach this address can run rules here, within the limits")
	}
	s.warn("open the address in a browser; Ctrl-C stops the server")
}
