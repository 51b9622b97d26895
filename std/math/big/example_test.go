package big_test

import (
	"fmt"
	"math/big"
)

func ExampleInt_Exp() {
	fmt.Println(new(big.Int).Exp(big.NewInt(3), big.NewInt(50), nil))
	// Output: 717897987691852588770249
}

func ExampleRat_Add() {
	sum := new(big.Rat)
	for n := range int64(10) {
		sum.Add(sum, big.NewRat(1, n+1))
	}
	fmt.Println(sum, sum.FloatString(4))
	// Output: 7381/2520 2.9290
}
