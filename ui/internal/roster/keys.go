package roster

import (
	"crypto/rsa"
	"errors"
	"fmt"
	"strings"

	"golang.org/x/crypto/ssh"
)

// Key is a public key: its type, a blank and its bytes in base 64.
type Key string

// KeyOf gives the form in which a key is stored.
func KeyOf(key ssh.PublicKey) Key {
	return Key(strings.TrimSpace(string(ssh.MarshalAuthorizedKey(key))))
}

// ParseKeys reads a .pub file, or several one after another.
func ParseKeys(data []byte) (keys []Key, err error) {
	text, err := decodeText(data)
	if err != nil {
		return nil, err
	}
	if strings.Contains(text, "PRIVATE KEY") {
		return nil, errors.New("that is a private key, which is to be kept secret; give the .pub file beside it")
	}
	for i, line := range strings.Split(text, "\n") {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
			continue
		}
		key, err := parseKey(line)
		if err != nil {
			return nil, fmt.Errorf("line %d: %w", i+1, err)
		}
		keys = append(keys, key)
	}
	if keys == nil {
		return nil, errors.New("there is no key in it")
	}
	return keys, nil
}

func parseKey(line string) (Key, error) {
	key, _, options, _, err := ssh.ParseAuthorizedKey([]byte(line))
	_, certified := key.(*ssh.Certificate)
	switch {
	case err != nil:
		return "", errors.New("not a public key; one starts like ssh-ed25519 AAAA")
	case certified || len(options) > 0:
		return "", errors.New("certificates and options before a key are not supported")
	case weak(key):
		return "", errors.New("the key is too weak; \"ssh-keygen -t ed25519\" makes a good one")
	}
	return KeyOf(key), nil
}

func weak(key ssh.PublicKey) bool {
	if inner, ok := key.(ssh.CryptoPublicKey); ok {
		if key, ok := inner.CryptoPublicKey().(*rsa.PublicKey); ok {
			return key.N.BitLen() < 2048
		}
	}
	return key.Type() == "ssh-dss"
}
