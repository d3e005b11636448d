// Package app serves the report's page from this machine, so that a teacher can
// drop a download, correct its reading and mark its cases without a terminal.
// Its handlers call the same jobs as the commands. The scripts in assets are
// joined to those of the report.
package app

import (
	"context"
	"crypto/rand"
	"crypto/subtle"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"net/http"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"simil/internal/base/message"
	"simil/internal/scan"
)

// Options say what a server starts with.
type Options struct {
	// Request holds the limits and options of every job. Its Paths, if any, are opened first.
	Request scan.Request
	// Port is 0 for any that is free.
	Port int
	// Reviews is the folder in which reviews are sought and saved. Review, if not "",
	// is the file for the first download instead.
	Reviews, Review string
	// Idle is how long the server outlasts its last page.
	Idle    time.Duration
	Version string
}

// A Server serves one teacher.
type Server struct {
	options  Options
	listener net.Listener
	secret   string
	// ticket leads to the secret, once.
	ticket atomic.Pointer[string]
	// dropped is the folder of all that was uploaded.
	dropped  string
	progress progress
	// quiet counts the ticks since the last request, and run the results so far.
	quiet, run atomic.Int64
	stop       context.CancelFunc

	// mu is held by every request but the pulse, so one job runs at a time.
	mu sync.Mutex
	// pending are the paths that the page will ask to have opened.
	pending []string
	// drops are the folders of the uploads.
	drops []string
	desk  desk
}

// Listen returns a server that has its address, and answers once Serve is called.
func Listen(options Options) (*Server, error) {
	listener, err := net.Listen("tcp4", fmt.Sprint("127.0.0.1:", options.Port))
	if err != nil {
		return nil, message.WithHint(fmt.Errorf("cannot listen on port %d: %w", options.Port, message.Cause(errors.Unwrap(err))), "choose another --port, or leave it out")
	}
	s := &Server{options: options, listener: listener, secret: rand.Text(), pending: options.Request.Paths}
	if s.dropped, err = makeDropFolder(); err != nil {
		listener.Close()
		return nil, err
	}
	return s, nil
}

// Address returns that of the page. Whoever has it can read the students' work.
func (s *Server) Address() string { return s.addressOf(s.secret) }

func (s *Server) addressOf(key string) string {
	return fmt.Sprintf("http://%s/%s/", s.listener.Addr(), key)
}

// Ticket returns an address that leads to the page only once. It is for a browser's
// command line, which other users of the machine can see.
func (s *Server) Ticket() string {
	ticket := rand.Text()
	s.ticket.Store(&ticket)
	return s.addressOf(ticket)
}

// Serve answers until ctx ends, the page says so or no page is left. It then
// removes what was dropped.
func (s *Server) Serve(ctx context.Context) error {
	ctx, s.stop = context.WithCancel(ctx)
	defer s.stop()
	server := &http.Server{Handler: s.guard(s.routes()), ReadHeaderTimeout: time.Minute, BaseContext: func(net.Listener) context.Context { return ctx }}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(s.listener) }()

	// Ticks are counted, and no clock is read, so that a machine's sleep counts for one.
	const ticks = 60
	ticker := time.NewTicker(s.options.Idle / ticks)
	defer ticker.Stop()
	var err error
	for ctx.Err() == nil {
		select {
		case <-ctx.Done():
		case err = <-failed:
			s.stop()
		case <-ticker.C:
			if s.quiet.Add(1) > ticks {
				s.options.Request.Log.Note("stopped, since its page was closed")
				s.stop()
			}
		}
	}
	last, cancel := context.WithTimeout(context.Background(), time.Second/2)
	defer cancel()
	server.Shutdown(last)
	server.Close()
	// Windows removes no file that a job has open, while a job may be slow to end.
	remove(s.dropped)
	s.mu.Lock()
	defer s.mu.Unlock()
	return errors.Join(err, remove(s.dropped))
}

// guard lets in only this server's own page. A foreign Host is a site whose name
// was pointed at this machine, and a foreign Origin a page of another site.
func (s *Server) guard(next http.Handler) http.Handler {
	own := s.listener.Addr().String()
	hosts := []string{own, strings.Replace(own, "127.0.0.1", "localhost", 1)}
	equal := func(a, b string) bool { return subtle.ConstantTimeCompare([]byte(a), []byte(b)) == 1 }
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		for name, value := range map[string]string{
			"Cache-Control": "no-store", "Referrer-Policy": "same-origin", "X-Content-Type-Options": "nosniff",
			"Content-Security-Policy": "frame-ancestors 'none'", "Cross-Origin-Resource-Policy": "same-origin",
		} {
			w.Header().Set(name, value)
		}
		key, _, _ := strings.Cut(strings.TrimPrefix(r.URL.Path, "/"), "/")
		origin, ticket := r.Header.Get("Origin"), s.ticket.Load()
		switch {
		case !slices.Contains(hosts, r.Host), origin != "" && origin != "http://"+r.Host:
			http.Error(w, "simil answers only its own page.", http.StatusForbidden)
		case ticket != nil && equal(key, *ticket) && s.ticket.CompareAndSwap(ticket, nil), equal(r.URL.Path, "/"+s.secret):
			http.Redirect(w, r, "/"+s.secret+"/", http.StatusSeeOther)
		case !equal(key, s.secret):
			http.Error(w, "This address is not valid, or no longer. Use the one in simil's own window, or start simil again.", http.StatusForbidden)
		default:
			s.quiet.Store(0)
			http.StripPrefix("/"+s.secret, next).ServeHTTP(w, r)
		}
	})
}

func (s *Server) routes() http.Handler {
	mux := http.NewServeMux()
	for pattern, handle := range map[string]func(http.ResponseWriter, *http.Request) error{
		"GET /{$}":         s.page,
		"GET /pair":        s.current(s.pair),
		"GET /save/{what}": s.current(s.save),
		"POST /open":       s.openPending,
		"POST /drop/{as}":  s.drop,
		"POST /offer":      s.current(s.takeOffer),
		"POST /step":       s.current(s.step),
		"POST /undo":       s.current(s.undo),
		"POST /marks":      s.marks,
	} {
		mux.HandleFunc(pattern, func(w http.ResponseWriter, r *http.Request) {
			s.mu.Lock()
			defer s.mu.Unlock()
			if err := handle(w, r); err != nil {
				status := http.StatusUnprocessableEntity
				if err == errOutdated {
					status = http.StatusConflict
				}
				http.Error(w, s.shortener().Replace(sentence(err)), status)
			}
		})
	}
	mux.HandleFunc("GET /pulse", func(w http.ResponseWriter, _ *http.Request) {
		stage, done, total := s.progress.now()
		json.NewEncoder(w).Encode(map[string]any{"run": s.run.Load(), "stage": stage, "done": done, "total": total})
	})
	mux.HandleFunc("POST /quit", func(http.ResponseWriter, *http.Request) { s.stop() })
	return mux
}

var errOutdated = errors.New("another tab has changed what is open; load this page again")

// current refuses a page that shows an earlier result, whose numbers mean something else.
func (s *Server) current(handle func(http.ResponseWriter, *http.Request) error) func(http.ResponseWriter, *http.Request) error {
	return func(w http.ResponseWriter, r *http.Request) error {
		if s.desk.paths == nil || r.URL.Query().Get("run") != fmt.Sprint(s.run.Load()) {
			return errOutdated
		}
		return handle(w, r)
	}
}

// sentence returns an error with its hint.
func sentence(err error) string {
	if hint := message.Hint(err); hint != "" {
		return err.Error() + "; " + hint
	}
	return err.Error()
}

func decode(r *http.Request, into any) error {
	const most = 64 << 20
	if err := json.NewDecoder(http.MaxBytesReader(nil, r.Body, most)).Decode(into); err != nil {
		return fmt.Errorf("cannot read the request: %w", err)
	}
	return nil
}
