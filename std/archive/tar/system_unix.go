//go:build unix

package tar

import (
	"os/user"
	"strconv"
	"sync"
	"syscall"
)

var userNames, groupNames sync.Map // by number

func cachedName(cache *sync.Map, id int, lookUp func(id string) string) string {
	name, known := cache.Load(id)
	if !known {
		name, _ = cache.LoadOrStore(id, lookUp(strconv.Itoa(id)))
	}
	return name.(string)
}

func (h *Header) addSystemDetails(sys any, lookUpNames bool) {
	stat, ok := sys.(*syscall.Stat_t)
	if !ok {
		return
	}
	h.Uid, h.Gid = int(stat.Uid), int(stat.Gid)
	h.AccessTime, h.ChangeTime = otherTimes(stat)
	if h.Typeflag == TypeChar || h.Typeflag == TypeBlock {
		h.Devmajor, h.Devminor = splitDevice(int64(stat.Rdev))
	}
	if !lookUpNames {
		return
	}
	h.Uname = cachedName(&userNames, h.Uid, func(id string) string {
		if u, err := user.LookupId(id); err == nil {
			return u.Username
		}
		return ""
	})
	h.Gname = cachedName(&groupNames, h.Gid, func(id string) string {
		if g, err := user.LookupGroupId(id); err == nil {
			return g.Name
		}
		return ""
	})
}
