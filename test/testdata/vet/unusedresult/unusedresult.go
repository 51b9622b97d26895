package unusedresult

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"sort"
	"time"
)

type odd struct{}

func (odd) String(int) string { return "" }
func (odd) Error() int        { return 0 }

func dropped(err error, s []int, m map[int]int, b *bytes.Buffer, v fmt.Stringer) {
	fmt.Sprintf("%d", 1)
	fmt.Errorf("x")
	(fmt.Sprint(1))
	errors.New("x")
	context.WithValue(context.TODO(), odd{}, 1)
	sort.Reverse(sort.IntSlice(s))
	slices.Delete(s, 0, 1)
	slices.Clone[[]int](s)
	maps.Keys(m)
	err.Error()
	b.String()
	v.String()
	time.Second.String()

	odd{}.String(1)
	odd{}.Error()
	slices.Sort(s)
	defer fmt.Sprint(1)
	_ = fmt.Sprint(1)
}
