// Package cipher turns block ciphers into ciphers for messages: GCM (SP 800-38D), which also
// authenticates, and CBC, CFB, CTR and OFB (SP 800-38A), which do not.
//
// Wherever a method takes dst and src, the two may be the same memory but must not overlap otherwise.
package cipher

import "io"

const packageName = "crypto/cipher"

// A Block is a block cipher with its key.
type Block interface {
	// BlockSize returns the length of a block in bytes.
	BlockSize() int
	// Encrypt encrypts one block from the start of src.
	Encrypt(dst, src []byte)
	// Decrypt decrypts one block from the start of src.
	Decrypt(dst, src []byte)
}

// A BlockMode encrypts or decrypts a message of whole blocks.
type BlockMode interface {
	// BlockSize returns the length of a block in bytes.
	BlockSize() int
	// CryptBlocks converts the next blocks of the message. It panics if src has a partial block or dst is shorter.
	CryptBlocks(dst, src []byte)
}

// A Stream encrypts or decrypts a message of any length.
type Stream interface {
	// XORKeyStream converts the next bytes of the message. It panics if dst is shorter than src.
	XORKeyStream(dst, src []byte)
}

// An AEAD encrypts messages and detects any change to them, or to additional data that stays in the clear.
//
// Both directions append to dst. Pass input[:0] to work in place; no other overlap of the output with
// the input or the additional data is allowed.
type AEAD interface {
	// NonceSize returns the length that a nonce must have.
	NonceSize() int
	// Overhead returns by how much a ciphertext is longer than its plaintext, at most.
	Overhead() int
	// Seal encrypts. A nonce must never be used twice with one key.
	Seal(dst, nonce, plaintext, additionalData []byte) []byte
	// Open decrypts, or fails if anything differs from what Seal had. Even then it may write to dst's spare capacity.
	Open(dst, nonce, ciphertext, additionalData []byte) ([]byte, error)
}

// A StreamReader passes what it reads from R through S.
type StreamReader struct {
	S Stream
	R io.Reader
}

// Read reads from R, and converts the bytes in place.
func (r StreamReader) Read(dst []byte) (n int, err error) {
	n, err = r.R.Read(dst)
	r.S.XORKeyStream(dst, dst[:n])
	return n, err
}

// A StreamWriter passes data through S on its way to W. After a short write it is of no more use.
type StreamWriter struct {
	S   Stream
	W   io.Writer
	Err error // never set
}

// Write converts a copy of src, and writes that to W.
func (w StreamWriter) Write(src []byte) (n int, err error) {
	converted := make([]byte, len(src))
	w.S.XORKeyStream(converted, src)
	if n, err = w.W.Write(converted); err == nil && n < len(src) {
		err = io.ErrShortWrite
	}
	return n, err
}

// Close closes W, if that can be closed.
func (w StreamWriter) Close() error {
	closer, ok := w.W.(io.Closer)
	if !ok {
		return nil
	}
	return closer.Close()
}

// copyIV returns a copy of iv, or panics in the name of a constructor unless it is one block.
func copyIV(constructor string, b Block, iv []byte) []byte {
	if len(iv) != b.BlockSize() {
		panic("cipher." + constructor + ": IV length must equal block size")
	}
	return append([]byte(nil), iv...)
}
