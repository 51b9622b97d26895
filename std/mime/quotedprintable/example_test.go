package quotedprintable_test

import (
	"fmt"
	"mime/quotedprintable"
	"os"
)

func ExampleWriter() {
	w := quotedprintable.NewWriter(os.Stdout)
	fmt.Fprint(w, "1 € = 100 cents")
	w.Close()
	// Output: 1 =E2=82=AC =3D 100 cents
}
