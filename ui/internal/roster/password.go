package roster

import (
	"crypto/rand"
	"crypto/subtle"
	"encoding/base64"
	"errors"
	"fmt"
	"strings"

	"golang.org/x/crypto/argon2"
)

// Hash is a password's Argon2id hash, with its salt and costs, in the usual text form.
type Hash string

// hashing is a Hash taken apart.
type hashing struct {
	memory, passes uint32 // memory is in KB
	salt, sum      []byte
}

// Of the costs that OWASP gives as equally strong, these take the least memory.
const (
	memoryCost = 7 << 10
	passCost   = 5
	saltLength = 16
	sumLength  = 32
	hashLayout = "$argon2id$v=19$m=%d,t=%d,p=1$%s"
)

func (h hashing) of(password string) []byte {
	return argon2.IDKey([]byte(password), h.salt, h.passes, h.memory, 1, sumLength)
}

// NewPassword gives the person a password of 30 bits that a child can type, such as frog-lamp-rain-42.
func (p *Person) NewPassword() (password string) {
	var random [4 + saltLength]byte
	rand.Read(random[:])
	words := strings.Fields(passwordWords)
	password = fmt.Sprintf("%s-%s-%s-%d%d", words[random[0]], words[random[1]], words[random[2]], 2+random[3]%8, 2+random[3]/8%8)

	h := hashing{memory: memoryCost, passes: passCost, salt: random[4:]}
	text := base64.RawStdEncoding.EncodeToString
	p.Password = Hash(fmt.Sprintf(hashLayout, h.memory, h.passes, text(h.salt)+"$"+text(h.of(password))))
	return password
}

// Matches is slow on purpose, and just as slow for the empty Hash, which nothing matches.
// It forgives Caps Lock, and blanks in place of the hyphens.
func (hash Hash) Matches(password string) bool {
	h, err := hash.parse()
	if err != nil {
		h = hashing{memory: memoryCost, passes: passCost, salt: make([]byte, saltLength)}
	}
	password = strings.Join(strings.Fields(strings.ToLower(password)), "-")
	return subtle.ConstantTimeCompare(h.of(password), h.sum) == 1
}

func (hash Hash) parse() (h hashing, err error) {
	var rest string
	_, err = fmt.Sscanf(string(hash), hashLayout, &h.memory, &h.passes, &rest)
	salt, sum, _ := strings.Cut(rest, "$")
	h.salt, _ = base64.RawStdEncoding.DecodeString(salt) // a failure leaves them short
	h.sum, _ = base64.RawStdEncoding.DecodeString(sum)
	bearable := h.passes >= 1 && h.passes <= 16 && h.memory <= 256<<10
	if err != nil || !bearable || len(h.salt) < saltLength || len(h.sum) != sumLength {
		return h, errors.New("the password is not an Argon2id hash")
	}
	return h, nil
}

// passwordWords are 256, short, easy to spell and harmless in any order.
const passwordWords = `
	acorn ant apple arm art atom badge bag band bank barn basket bat bath beach bed
	bee bell belt bench bike bird boat book boot bowl box brick bridge brush bus cab
	cabin cake camel camp candle cap card carpet cart cat cave chair chalk chess chin city
	clay cliff clip clock cloud club coat coin comet cook cord corn crab crane crow cube
	cup dawn desk dice dish dock dog door dove dragon dream drum duck dust eagle east
	egg elf elk elm fan farm fern field film fish flag flute fog fold forest fork
	fort fox frog frost game garden gate gem gift glass globe glove glue gold golf grape
	grass grid hall hand harp hat hawk hay helmet hen hero hill hive home honey hook
	horse house hut ice ink iron jam jar jeep jet jug jump kettle key king kite
	kitten ladder lake lamp land leaf lemon lid lift lime lion lock log magnet mango map
	mask mat melon milk mill mint mist moon moss moth mouse mud mug music nest net
	north oak oil olive otter oven owl paint pan panda paper park pasta path pen pet
	piano pie pin pine planet plant plum pond pony pool puppy queen quiz rabbit radio raft
	rain reef rice ring river road robin robot rock roof room rope rose ruby rug salt
	sand seal seed shed sheep shell ship shop silk sky sled snail snow sock sofa song
	soup spoon star stone sun swan tent tiger toast town train tree van wave wolf zebra`
