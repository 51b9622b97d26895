package iotest

import (
	"bytes"
	"fmt"
	"io"
)

// TestReader checks that r yields exactly content, however it is read, and returns the first fault found.
// If r is an [io.Seeker] or an [io.ReaderAt], it checks those methods too.
func TestReader(r io.Reader, content []byte) error {
	if n, err := r.Read(nil); len(content) > 0 && (n != 0 || err != nil) {
		return fmt.Errorf("an empty Read returned %d, %v; want 0, nil", n, err)
	}
	if err := checkRest(r, content); err != nil {
		return err
	}
	if seeker, ok := r.(io.ReadSeeker); ok {
		if err := checkSeeking(seeker, content); err != nil {
			return err
		}
	}
	if random, ok := r.(io.ReaderAt); ok {
		return checkReadAt(random, content)
	}
	return nil
}

// checkRest reads to the end in small pieces of changing size, and once more.
func checkRest(r io.Reader, want []byte) error {
	var got []byte
	var buffer [3]byte
	for call, stalls := 0, 0; ; call++ {
		piece := buffer[:1+call%len(buffer)]
		n, err := r.Read(piece)
		if n < 0 || n > len(piece) {
			return fmt.Errorf("Read of %d bytes returned the count %d", len(piece), n)
		}
		if stalls++; n > 0 {
			stalls = 0
		}
		got = append(got, piece[:n]...)
		if err == io.EOF || len(got) > len(want) {
			break
		} else if err != nil {
			return fmt.Errorf("Read after %d bytes: %w", len(got), err)
		} else if stalls > 100 {
			return fmt.Errorf("Read after %d bytes: %w", len(got), io.ErrNoProgress)
		}
	}
	if !bytes.Equal(got, want) {
		return fmt.Errorf("reading gave %q\n\twant %q", got, want)
	}
	if n, err := r.Read(buffer[:]); n != 0 || err != io.EOF {
		return fmt.Errorf("Read at the end returned %d, %v; want 0, EOF", n, err)
	}
	return nil
}

// checkSeeking starts at the end, and comes back to it by reading after each seek.
func checkSeeking(r io.ReadSeeker, content []byte) error {
	size := int64(len(content))
	for _, seek := range []struct {
		target int64
		whence int
	}{
		{size, io.SeekCurrent}, {max(size-1, 0), io.SeekCurrent}, {size / 2, io.SeekEnd}, {size / 3, io.SeekStart},
	} {
		offset := seek.target
		if seek.whence != io.SeekStart {
			offset -= size
		}
		if reached, err := r.Seek(offset, seek.whence); reached != seek.target || err != nil {
			return fmt.Errorf("Seek(%d, %d) from the end returned %d, %v; want %d, nil", offset, seek.whence, reached, err, seek.target)
		}
		if err := checkRest(r, content[seek.target:]); err != nil {
			return fmt.Errorf("after Seek(%d, %d): %w", offset, seek.whence, err)
		}
	}
	return nil
}

func checkReadAt(r io.ReaderAt, content []byte) error {
	check := func(offset, length int) error {
		want := content[offset:min(offset+length, len(content))]
		buffer := bytes.Repeat([]byte{0xa5}, length)
		n, err := r.ReadAt(buffer, int64(offset))
		// A read that ends exactly at the end may report it or not.
		errorFits := err == nil && len(want) == length || err == io.EOF && offset+length >= len(content)
		if n != len(want) || !errorFits || !bytes.Equal(buffer[:n], want) {
			return fmt.Errorf("ReadAt of %d bytes at %d returned %d, %v and %q; want %q", length, offset, n, err, buffer, want)
		}
		return nil
	}
	err := check(0, len(content))
	if err == nil {
		err = check(0, len(content)+1)
	}
	for offset := len(content) - 1; offset >= 0 && err == nil; offset-- {
		err = check(offset, 1+offset%2)
	}
	return err
}
