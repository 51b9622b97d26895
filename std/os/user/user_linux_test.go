package user

import (
	"fmt"
	"os"
	"slices"
	"testing"
)

func ExampleLookupId() {
	if u, err := LookupId("0"); err == nil {
		fmt.Println(u.Uid)
	}
	// Output: 0
}

func TestFiles(t *testing.T) {
	defer func(passwd, group string) { passwdFile, groupFile = passwd, group }(passwdFile, groupFile)
	passwdFile, groupFile = t.TempDir()+"/passwd", t.TempDir()+"/group"
	os.WriteFile(passwdFile, []byte("#app:x:1:1:::\n+app:x:2:2:::\nshort:x\napp:x:7:8:App,,,:/srv:/bin/sh\r\n"), 0o666)
	os.WriteFile(groupFile, []byte("own:x:8:app\nlogs:x:9:root,app\nother:x:10:apps"), 0o666)

	u, err := Lookup("app")
	if err != nil || *u != (User{"7", "8", "app", "App", "/srv"}) {
		t.Fatalf("got %v, %v", u, err)
	}
	if ids, _ := u.GroupIds(); !slices.Equal(ids, []string{"8", "9"}) {
		t.Errorf("the groups are %q", ids)
	}
	if _, err := LookupId("2"); err != UnknownUserIdError(2) {
		t.Errorf("an entry of NIS gives %v", err)
	}
}
