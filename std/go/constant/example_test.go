package constant_test

import (
	"fmt"
	"go/constant"
	"go/token"
)

func ExampleBinaryOp() {
	tenth := constant.MakeFromLiteral("0.1", token.FLOAT, 0)
	fmt.Println(constant.BinaryOp(tenth, token.MUL, constant.MakeInt64(3)).ExactString())
	// Output: 3/10
}
