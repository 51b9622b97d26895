package trial_test

import (
	"bytes"
	"crypto"
	"crypto/aes"
	"crypto/cipher"
	"crypto/des"
	"crypto/ecdh"
	"crypto/hmac"
	"crypto/internal/chacha20poly1305"
	"crypto/internal/trial"
	"crypto/rand"
	"crypto/rsa"
	_ "crypto/sha3"
	"crypto/x509"
	"encoding/hex"
	"encoding/pem"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// oracle runs a program with an input, and returns its output.
func oracle(t *testing.T, input []byte, program string, arguments ...string) []byte {
	t.Helper()
	if _, err := exec.LookPath(program); err != nil {
		t.Skip(err)
	}
	var complaints bytes.Buffer
	command := exec.Command(program, arguments...)
	command.Stdin, command.Stderr = bytes.NewReader(input), &complaints
	output, err := command.Output()
	if err != nil {
		t.Fatalf("%s %.80q: %v\n%s", program, arguments, err, &complaints)
	}
	return output
}

const nodeScript = `
const crypto = require("crypto");
for (const line of require("fs").readFileSync(0, "utf8").trimEnd().split("\n")) {
  const [name, ...fields] = line.split(",");
  const [key, iv, data] = fields.map((field) => Buffer.from(field, "hex"));
  let parts;
  if (name.startsWith("sha")) {
    parts = [crypto.createHmac(name, key).update(data).digest()];
  } else {
    const cipher = crypto.createCipheriv(name, key, iv, { authTagLength: 16 }).setAutoPadding(false);
    const authenticated = /gcm|poly/.test(name);
    if (authenticated) cipher.setAAD(iv);
    parts = [cipher.update(data), cipher.final(), ...(authenticated ? [cipher.getAuthTag()] : [])];
  }
  console.log(Buffer.concat(parts).toString("hex"));
}`

func TestSymmetricAgainstNode(t *testing.T) {
	random := trial.Seeded(1)
	var questions []byte
	var answers []string
	ask := func(name string, key, iv, data, answer []byte) {
		questions, answers = fmt.Appendf(questions, "%s,%x,%x,%x\n", name, key, iv, data), append(answers, hex.EncodeToString(answer))
	}
	for round := range 60 {
		key, iv, data := random.Bytes(32), random.Awkward(16), random.Bytes(16+round*19)
		short, out, whole := key[:16+round%3*8], make([]byte, len(data)), data[:len(data)&^15]
		block, name, nonce := trial.Must(aes.NewCipher(short)), fmt.Sprint("aes-", 8*len(short)), iv[:11+round%3]
		for mode, stream := range map[string]cipher.Stream{"-ctr": cipher.NewCTR(block, iv), "-ofb": cipher.NewOFB(block, iv), "-cfb": cipher.NewCFBEncrypter(block, iv)} {
			stream.XORKeyStream(out, data)
			ask(name+mode, short, iv, data, out)
		}
		cipher.NewCBCEncrypter(block, iv).CryptBlocks(out, whole)
		ask(name+"-cbc", short, iv, whole, out[:len(whole)])
		cipher.NewCBCEncrypter(trial.Must(des.NewTripleDESCipher(key[:24])), iv[:8]).CryptBlocks(out, whole)
		ask("des-ede3-cbc", key[:24], iv[:8], whole, out[:len(whole)])
		ask(name+"-gcm", short, nonce, data, trial.Must(cipher.NewGCMWithNonceSize(block, len(nonce))).Seal(nil, nonce, data, nonce))
		ask("chacha20-poly1305", key, iv[:12], data, trial.Must(chacha20poly1305.New(key)).Seal(nil, iv[:12], data, iv[:12]))
		for name, function := range map[string]crypto.Hash{"sha256": crypto.SHA256, "sha384": crypto.SHA384, "sha3-224": crypto.SHA3_224, "sha3-512": crypto.SHA3_512} {
			mac := hmac.New(function.New, data[:3*round+1])
			mac.Write(data)
			ask(name, data[:3*round+1], nil, data, mac.Sum(nil))
		}
	}
	got, asked := strings.Fields(string(oracle(t, questions, "node", "-e", nodeScript))), strings.Fields(string(questions))
	for i, answer := range answers {
		if got[i] != answer {
			t.Errorf("%.100s: Node has %.40s, we have %.40s", asked[i], got[i], answer)
		}
	}
}

func save(t *testing.T, kind string, data []byte) string {
	path := filepath.Join(t.TempDir(), "file.pem")
	if err := os.WriteFile(path, pem.EncodeToMemory(&pem.Block{Type: kind, Bytes: data}), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// OpenSSL makes a root with its key and a request. We verify both and issue the certificate, which it verifies.
func TestCertificatesAgainstOpenSSL(t *testing.T) {
	for _, kind := range []string{
		"ed25519", "rsa:1536", "rsa:1536 -sigopt rsa_padding_mode:pss -sigopt rsa_pss_saltlen:digest",
		"ec -pkeyopt ec_paramgen_curve:P-224", "ec -pkeyopt ec_paramgen_curve:P-256 -sha512",
		"ec -pkeyopt ec_paramgen_curve:P-384", "ec -pkeyopt ec_paramgen_curve:P-521 -sha384",
	} {
		openssl := func(arguments string, more ...string) []byte {
			return oracle(t, nil, "openssl", append(strings.Fields(arguments), more...)...)
		}
		keyBlock, rest := pem.Decode(openssl("req -x509 -subj /CN=root -nodes -keyout - -newkey " + kind))
		rootBlock, _ := pem.Decode(rest)
		key, root := trial.Must(x509.ParsePKCS8PrivateKey(keyBlock.Bytes)), trial.Must(x509.ParseCertificate(rootBlock.Bytes))
		keyFile := save(t, "PRIVATE KEY", trial.Must(x509.MarshalPKCS8PrivateKey(key)))
		request := trial.Must(x509.ParseCertificateRequest(openssl("req -new -subj /CN=leaf -addext subjectAltName=DNS:a.test -outform DER -key", keyFile)))
		if err := errors.Join(root.CheckSignatureFrom(root), request.CheckSignature()); err != nil {
			t.Errorf("%s: %v", kind, err)
		}
		template := &x509.Certificate{Subject: request.Subject, DNSNames: request.DNSNames, NotAfter: root.NotAfter, NotBefore: root.NotBefore, SignatureAlgorithm: root.SignatureAlgorithm}
		leaf := trial.Must(x509.CreateCertificate(rand.Reader, template, root, request.PublicKey, key))
		openssl("verify -verify_hostname a.test -CAfile", save(t, "CERTIFICATE", root.Raw), save(t, "CERTIFICATE", leaf))
	}
}

func TestSecretsAgainstOpenSSL(t *testing.T) {
	for _, curve := range []ecdh.Curve{ecdh.X25519(), ecdh.P256(), ecdh.P384(), ecdh.P521()} {
		ours, theirs := trial.Must(curve.GenerateKey(nil)), trial.Must(curve.GenerateKey(nil))
		private, public := save(t, "PRIVATE KEY", trial.Must(x509.MarshalPKCS8PrivateKey(theirs))), save(t, "PUBLIC KEY", trial.Must(x509.MarshalPKIXPublicKey(ours.Public())))
		trial.Equal(t, fmt.Sprint(curve), trial.Must(ours.ECDH(theirs.PublicKey())), oracle(t, nil, "openssl", "pkeyutl", "-derive", "-inkey", private, "-peerkey", public))
	}
	key, message := trial.Must(rsa.GenerateKey(nil, 1024)), []byte("secret")
	file := save(t, "RSA PRIVATE KEY", x509.MarshalPKCS1PrivateKey(key))
	oracle(t, nil, "openssl", "rsa", "-check", "-noout", "-in", file)
	ciphertext := oracle(t, message, "openssl", "pkeyutl", "-encrypt", "-inkey", file, "-pkeyopt", "rsa_padding_mode:oaep")
	trial.Equal(t, "OAEP", trial.Must(key.Decrypt(nil, ciphertext, &rsa.OAEPOptions{Hash: crypto.SHA1})), message)
}
