// Package guard keeps other sites away from the server (origin.go), and keeps it answering under load (lanes.go).
package guard

import (
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"os"
	"slices"
	"strings"
)

const contentPolicy = "default-src 'none'; script-src 'self'; style-src 'self'; connect-src 'self'; img-src data:; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

// SameOrigin refuses requests that call the server by a foreign name, as a site does that has pointed its own name
// here, and those that another site's page makes. The host, if it is not "", is one more name of the server.
func SameOrigin(host string, next http.Handler) http.Handler {
	names := []string{"localhost"}
	if host != "" {
		names = append(names, strings.ToLower(host))
	}
	machine, _ := os.Hostname() // without a name, the machine is called by its address
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Security-Policy", contentPolicy)
		w.Header().Set("X-Content-Type-Options", "nosniff")
		w.Header().Set("Cache-Control", "no-cache")
		switch origins := r.Header.Values("Origin"); {
		case !isOwnHost(r, names, strings.ToLower(machine)):
			http.Error(w, "this server does not answer to that name; use the address that it printed", http.StatusForbidden)
		case len(origins) > 1 || len(origins) == 1 && !strings.EqualFold(origins[0], "http://"+r.Host):
			http.Error(w, "this server answers only its own page", http.StatusForbidden)
		default:
			next.ServeHTTP(w, r)
		}
	})
}

// isOwnHost takes any port, so that the server can be reached through a tunnel.
func isOwnHost(r *http.Request, names []string, machine string) bool {
	name := strings.ToLower((&url.URL{Host: r.Host}).Hostname())
	if slices.Contains(names, name) {
		return true
	}
	var local netip.Addr
	if reached, isTCP := r.Context().Value(http.LocalAddrContextKey).(*net.TCPAddr); isTCP {
		local = reached.AddrPort().Addr().Unmap()
	}
	if address, err := netip.ParseAddr(name); err == nil {
		return address.IsLoopback() || address == local
	}
	return machine != "" && !local.IsLoopback() && (name == machine || name == machine+".local")
}
