//go:build tsgo && unix

package fdio_test

import (
	"internal/fdio"
	"syscall"
	"testing"
	"time"
)

func polledPipe(t *testing.T) (reader, writer *fdio.FD) {
	var numbers [2]int
	if err := syscall.Pipe(numbers[:]); err != nil {
		t.Fatal(err)
	}
	reader, writer = &fdio.FD{Number: numbers[0]}, &fdio.FD{Number: numbers[1]}
	t.Cleanup(func() {
		reader.Close()
		writer.Close()
	})
	if err := reader.Poll(); err != nil {
		t.Fatal(err)
	}
	syscall.SetNonblock(reader.Number, true)
	return reader, writer
}

func TestDeadlineCanBeLifted(t *testing.T) {
	reader, writer := polledPipe(t)
	buffer := make([]byte, 8)
	reader.SetDeadline(time.Now().Add(time.Millisecond), fdio.Reading)
	if _, err := reader.Read(buffer); err != fdio.ErrDeadlineExceeded {
		t.Errorf("an empty pipe gave %v", err)
	}
	reader.SetDeadline(time.Time{}, fdio.Reading)
	go writer.Write([]byte("late"))
	if n, err := reader.Read(buffer); string(buffer[:n]) != "late" {
		t.Errorf("read %q, %v", buffer[:n], err)
	}
	if err := writer.SetDeadline(time.Now(), fdio.Writing); err != fdio.ErrNoDeadline {
		t.Errorf("a descriptor that is not polled gave %v", err)
	}
}

func TestCloseInterruptsAWait(t *testing.T) {
	reader, _ := polledPipe(t)
	err := reader.Do(fdio.Reading, func(int) error {
		go reader.Close()
		return syscall.EAGAIN
	})
	if err != fdio.ErrClosed || reader.Close() != fdio.ErrClosed {
		t.Errorf("the wait ended with %v, or a second Close succeeded", err)
	}
}

func TestDescriptorOutlivesCloseWhileInUse(t *testing.T) {
	reader, writer := polledPipe(t)
	err := writer.Control(func(number int) error {
		writer.Close()
		_, err := syscall.Write(number, []byte("x"))
		return err
	})
	first, _ := reader.Read(make([]byte, 8))
	if second, end := reader.Read(make([]byte, 8)); err != nil || first != 1 || second != 0 || end != nil {
		t.Errorf("the write gave %v, and the reads %d and %d bytes (%v)", err, first, second, end)
	}
}
