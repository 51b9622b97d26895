package rpc

import (
	"errors"
	"io"
	"log"
	"net"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
)

type Shop struct{ opened chan struct{} }

func (s *Shop) Count(items []string, counts *map[string]int) error {
	for _, item := range items {
		(*counts)[item]++
	}
	return nil
}

func (s *Shop) Refuse(reason *string, _ *int) error { return errors.New(*reason) }

func (s *Shop) Wait(n int, same *int) error {
	<-s.opened
	*same = n
	return nil
}

func (s *Shop) Unsuitable(int, int) error { return nil }

func newShop(t *testing.T) (*Server, *Shop) {
	server, shop := NewServer(), &Shop{make(chan struct{})}
	if err := server.Register(shop); err != nil {
		t.Fatal(err)
	}
	return server, shop
}

func TestCalls(t *testing.T) {
	server, shop := newShop(t)
	near, far := net.Pipe()
	go server.ServeConn(far)
	client := NewClient(near)

	slow := client.Go("Shop.Wait", 7, new(int), nil)
	for method, want := range map[string]string{
		"Shop.Refuse": "closed", "Shop.Unsuitable": "can't find method", "Bank.Refuse": "can't find service", "Shop": "ill-formed", "Shop.Wait": "type",
	} {
		if err, ok := client.Call(method, "closed", new(int)).(ServerError); !ok || !strings.Contains(string(err), want) {
			t.Errorf("%s: %v", method, err)
		}
	}
	var counts map[string]int
	if err := client.Call("Shop.Count", []string{"a", "b", "a"}, &counts); counts["a"] != 2 {
		t.Error(counts, err)
	}
	close(shop.opened)
	if <-slow.Done; *slow.Reply.(*int) != 7 {
		t.Error(slow.Error)
	}
	client.Close()
	if client.Call("Shop.Wait", 1, nil) != ErrShutdown || client.Close() != ErrShutdown {
		t.Error("the client works after Close")
	}
}

func TestLostConnectionEndsCalls(t *testing.T) {
	server, shop := newShop(t)
	defer close(shop.opened)
	near, far := net.Pipe()
	go server.ServeConn(far)
	call := NewClient(near).Go("Shop.Wait", 1, new(int), nil)
	far.Close()
	if <-call.Done; call.Error != io.ErrUnexpectedEOF {
		t.Error(call.Error)
	}
}

func TestBadRegistrations(t *testing.T) {
	defer log.SetOutput(log.Writer())
	log.SetOutput(io.Discard)
	server, shop := newShop(t)
	for want, object := range map[string]any{"already defined": shop, "pass a pointer": *shop, "not exported": new(job)} {
		if err := server.Register(object); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}

func TestOverHTTP(t *testing.T) {
	server, _ := newShop(t)
	mux := http.NewServeMux()
	mux.Handle(DefaultRPCPath, server)
	web := httptest.NewServer(mux)
	defer web.Close()
	client, err := DialHTTP("tcp", web.Listener.Addr().String())
	if err != nil {
		t.Fatal(err)
	}
	defer client.Close()
	if err := client.Call("Shop.Refuse", "no", nil); err != ServerError("no") {
		t.Error(err)
	}
	if _, err := DialHTTPPath("tcp", web.Listener.Addr().String(), "/else"); err == nil || !strings.Contains(err.Error(), "404") {
		t.Errorf("at a wrong path: %v", err)
	}

	server.RegisterName("<b>", new(Shop))
	page := httptest.NewRecorder()
	server.listMethods(page, nil)
	if text := page.Body.String(); !strings.Contains(text, "Shop.Refuse(*string, *int) error<td>1") || strings.Contains(text, "<b>") {
		t.Errorf("the page is %s", text)
	}
}
