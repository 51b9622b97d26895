package tests

type Stack struct{ Top int }

func (*Stack) Push() {}

func New() {}

func Testable(int) {}
