package errors

import "testing"

type wrapper struct{ error }

func (w wrapper) Unwrap() error { return w.error }

type listError []int

func (listError) Error() string { return "list" }
func (listError) Timeout() bool { return true }

func TestIs(t *testing.T) {
	first, second := New("same"), New("same")
	tree := wrapper{Join(nil, listError{1}, wrapper{first})}
	if !Is(tree, first) || Is(tree, second) || Is(tree, listError{1}) || Is(tree, nil) || !Is(nil, nil) {
		t.Error("wrong match")
	}
	if tree.Error() != "list\nsame" || Join(nil, nil) != nil || Unwrap(tree.error) != nil {
		t.Errorf("joined as %q", tree.Error())
	}
}

func TestAs(t *testing.T) {
	tree := wrapper{Join(New("plain"), listError{7})}
	var list listError
	var timeout interface{ Timeout() bool }
	var pointer *errorString
	var absent interface{ Temporary() bool }
	if !As(tree, &list) || list[0] != 7 || !As(tree, &timeout) || !timeout.Timeout() || !As(tree, &pointer) || pointer.s != "plain" || As(tree, &absent) {
		t.Errorf("found %v, %v, %v, %v", list, timeout, pointer, absent)
	}
	if list, ok := AsType[listError](tree); !ok || list[0] != 7 {
		t.Errorf("AsType found %v", list)
	}
}
