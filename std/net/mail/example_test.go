package mail_test

import (
	"fmt"
	"io"
	"log"
	"net/mail"
	"strings"
)

func ExampleReadMessage() {
	m, err := mail.ReadMessage(strings.NewReader("To: Ada King <ada@example.com>,\r\n charles@example.com\r\n\r\nThe engine works."))
	if err != nil {
		log.Fatal(err)
	}
	to, _ := m.Header.AddressList("to")
	body, _ := io.ReadAll(m.Body)
	fmt.Printf("%s and %s: %s\n", to[0].Name, to[1].Address, body)
	// Output: Ada King and charles@example.com: The engine works.
}
