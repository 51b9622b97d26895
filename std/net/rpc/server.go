package rpc

import (
	"errors"
	"fmt"
	"go/token"
	"io"
	"log"
	"net"
	"reflect"
	"strings"
	"sync"
	"sync/atomic"
)

// A Server holds objects whose methods clients may call.
type Server struct {
	services sync.Map // name to service
}

// A service is an object's methods by name.
type service map[string]*method

type method struct {
	bound       reflect.Value
	args, reply reflect.Type
	calls       atomic.Uint64
}

// NewServer returns a server with no objects.
func NewServer() *Server { return new(Server) }

// DefaultServer is the one that this package's functions use.
var DefaultServer = NewServer()

func logError(format string, args ...any) error {
	err := fmt.Errorf(format, args...)
	log.Print(err)
	return err
}

func isPublic(t reflect.Type) bool {
	for t.Kind() == reflect.Pointer {
		t = t.Elem()
	}
	return t.PkgPath() == "" || token.IsExported(t.Name())
}

func callableMethods(object reflect.Value) service {
	methods := service{}
	for i := range object.NumMethod() {
		bound := object.Method(i)
		if t := bound.Type(); t.NumIn() == 2 && isPublic(t.In(0)) && isPublic(t.In(1)) && t.In(1).Kind() == reflect.Pointer &&
			t.NumOut() == 1 && t.Out(0) == reflect.TypeFor[error]() {
			methods[object.Type().Method(i).Name] = &method{bound: bound, args: t.In(0), reply: t.In(1)}
		}
	}
	return methods
}

// Register offers an object's methods under the name of its type, which must be exported.
// It is an error, and is logged, if no method has the form that this package needs.
func (server *Server) Register(rcvr any) error {
	name := reflect.Indirect(reflect.ValueOf(rcvr)).Type().Name()
	if name != "" && !token.IsExported(name) {
		return logError("rpc.Register: type %s is not exported", name)
	}
	return server.RegisterName(name, rcvr)
}

// RegisterName is Register under any name.
func (server *Server) RegisterName(name string, rcvr any) error {
	if name == "" {
		return logError("rpc.Register: no service name for type %T", rcvr)
	}
	methods := callableMethods(reflect.ValueOf(rcvr))
	if len(methods) == 0 {
		hint := ""
		if len(callableMethods(reflect.New(reflect.TypeOf(rcvr)))) > 0 {
			hint = " (hint: pass a pointer to value of that type)"
		}
		return logError("rpc.Register: type %s has no exported methods of suitable type%s", name, hint)
	}
	if _, taken := server.services.LoadOrStore(name, methods); taken {
		return errors.New("rpc: service already defined: " + name)
	}
	return nil
}

func (server *Server) find(name string) (*method, error) {
	dot := strings.LastIndex(name, ".")
	if dot < 0 {
		return nil, errors.New("rpc: service/method request ill-formed: " + name)
	}
	methods, ok := server.services.Load(name[:dot])
	if !ok {
		return nil, errors.New("rpc: can't find service " + name)
	}
	if m := methods.(service)[name[dot+1:]]; m != nil {
		return m, nil
	}
	return nil, errors.New("rpc: can't find method " + name)
}

// A job is a request that has been read.
type job struct {
	Request
	method *method
	args   reflect.Value
	err    error // why it cannot be run
}

// read fails only if no further request can be read.
func (server *Server) read(codec ServerCodec) (*job, error) {
	j := new(job)
	if err := codec.ReadRequestHeader(&j.Request); err == io.EOF || err == io.ErrUnexpectedEOF {
		return nil, err
	} else if err != nil {
		return nil, errors.New("rpc: server cannot decode request: " + err.Error())
	}
	if j.method, j.err = server.find(j.ServiceMethod); j.err != nil {
		codec.ReadRequestBody(nil)
	} else if t := j.method.args; t.Kind() == reflect.Pointer {
		j.args = reflect.New(t.Elem())
		j.err = codec.ReadRequestBody(j.args.Interface())
	} else {
		j.args = reflect.New(t).Elem()
		j.err = codec.ReadRequestBody(j.args.Addr().Interface())
	}
	return j, nil
}

func (m *method) call(args reflect.Value) (any, error) {
	reply := reflect.New(m.reply.Elem())
	switch target := reply.Elem(); target.Kind() {
	case reflect.Map:
		target.Set(reflect.MakeMap(target.Type()))
	case reflect.Slice:
		target.Set(reflect.MakeSlice(target.Type(), 0, 0))
	}
	m.calls.Add(1)
	err, _ := m.bound.Call([]reflect.Value{args, reply})[0].Interface().(error)
	return reply.Interface(), err
}

func (j *job) answer(codec ServerCodec, sending *sync.Mutex) {
	header, err := &Response{ServiceMethod: j.ServiceMethod, Seq: j.Seq}, j.err
	var reply any
	if err == nil {
		reply, err = j.method.call(j.args)
	}
	if err != nil {
		header.Error, reply = err.Error(), struct{}{}
	}
	sending.Lock()
	defer sending.Unlock()
	codec.WriteResponse(header, reply)
}

// ServeCodec runs each request in a goroutine of its own until the client leaves, and then closes the codec.
func (server *Server) ServeCodec(codec ServerCodec) {
	var sending sync.Mutex
	var running sync.WaitGroup
	for j, err := server.read(codec); err == nil; j, err = server.read(codec) {
		if j.err != nil {
			j.answer(codec, &sending)
		} else {
			running.Go(func() { j.answer(codec, &sending) })
		}
	}
	running.Wait()
	codec.Close()
}

// ServeRequest answers one request, and leaves the codec open. It does not return the error of the method itself.
func (server *Server) ServeRequest(codec ServerCodec) error {
	j, err := server.read(codec)
	if err != nil {
		return err
	}
	j.answer(codec, new(sync.Mutex))
	return j.err
}

// ServeConn is ServeCodec for gobs over conn.
func (server *Server) ServeConn(conn io.ReadWriteCloser) { server.ServeCodec(newGobCodec(conn)) }

// Accept serves each connection of lis in a goroutine, until accepting fails.
func (server *Server) Accept(lis net.Listener) {
	conn, err := lis.Accept()
	for ; err == nil; conn, err = lis.Accept() {
		go server.ServeConn(conn)
	}
	logError("rpc.Serve: accept:%v", err)
}

// Register is [Server.Register] on [DefaultServer].
func Register(rcvr any) error { return DefaultServer.Register(rcvr) }

// RegisterName is [Server.RegisterName] on [DefaultServer].
func RegisterName(name string, rcvr any) error { return DefaultServer.RegisterName(name, rcvr) }

// ServeCodec is [Server.ServeCodec] on [DefaultServer].
func ServeCodec(codec ServerCodec) { DefaultServer.ServeCodec(codec) }

// ServeRequest is [Server.ServeRequest] on [DefaultServer].
func ServeRequest(codec ServerCodec) error { return DefaultServer.ServeRequest(codec) }

// ServeConn is [Server.ServeConn] on [DefaultServer].
func ServeConn(conn io.ReadWriteCloser) { DefaultServer.ServeConn(conn) }

// Accept is [Server.Accept] on [DefaultServer].
func Accept(lis net.Listener) { DefaultServer.Accept(lis) }
