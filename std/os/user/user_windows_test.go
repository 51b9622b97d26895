package user_test

import (
	"os/user"
	"strings"
	"testing"
)

func TestAccounts(t *testing.T) {
	me, err := user.Current()
	if err != nil || !strings.HasPrefix(me.Uid, "S-1-5-") || me.HomeDir == "" {
		t.Fatalf("got %+v, %v", me, err)
	}
	if again, err := user.Lookup(me.Username); err != nil || again.Uid != me.Uid {
		t.Errorf("by name: %+v, %v", again, err)
	}
	if group, err := user.LookupGroupId("S-1-5-32-544"); err != nil || group.Name == "" {
		t.Errorf("the administrators: %+v, %v", group, err)
	}
}
