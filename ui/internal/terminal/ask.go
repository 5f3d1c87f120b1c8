package terminal

import "time"

// replyLapse is how long a question may go unanswered before it is forgotten.
const replyLapse = 5 * time.Second

// ask sends output followed by askAttributes.
func (l *link) ask(output []byte) {
	l.update(func() {
		if !l.replyDue() {
			l.questions = 0
		}
		l.questions++
		l.askedAt = time.Now()
	})
	_, _ = l.Write(append(output, askAttributes...)) // a failure ends the application
}

// replyDue reports whether an answer is on its way. The caller holds the lock.
func (l *link) replyDue() bool {
	return l.questions > 0 && l.err == nil && time.Since(l.askedAt) < replyLapse
}

// known returns what the terminal has said so far.
func (l *link) known() answers {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.answers
}

// behind reports whether the terminal has yet to catch up with the last
// question. If so, a redraw follows when it has.
func (l *link) behind() bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	l.deferred = l.answers.heard && l.replyDue()
	return l.deferred
}

// awaitReplies waits until every question is answered, for at most limit.
func (l *link) awaitReplies(limit time.Duration) {
	late := false
	timer := time.AfterFunc(limit, func() { l.update(func() { late = true }) })
	defer timer.Stop()
	l.mu.Lock()
	defer l.mu.Unlock()
	for l.replyDue() && !late {
		l.changed.Wait()
	}
}
