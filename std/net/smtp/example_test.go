package smtp_test

import (
	"fmt"
	"net/smtp"
)

// A mechanism is passed to SendMail or to Client.Auth, which start it like this.
func ExamplePlainAuth() {
	auth := smtp.PlainAuth("", "ada", "secret", "mail.example.com")
	for _, encrypted := range []bool{true, false} {
		mechanism, _, err := auth.Start(&smtp.ServerInfo{Name: "mail.example.com", TLS: encrypted})
		fmt.Printf("%q %v\n", mechanism, err)
	}
	// Output:
	// "PLAIN" <nil>
	// "" unencrypted connection
}
