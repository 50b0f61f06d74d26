//go:build unix

package tui

import (
	"fmt"
	"net"
	"os"
	"os/exec"
	"os/user"
	"path/filepath"
	"strings"
	"testing"
)

// A server is a real OpenSSH server on loopback, with keys and settings of its own that last for one test.
type server struct {
	testing.TB
	folder, port, user string
}

func startServer(t testing.TB) *server {
	t.Helper()
	sshd := "/usr/sbin/sshd"
	for _, program := range []string{sshd, "ssh", "ssh-keygen"} {
		if _, err := exec.LookPath(program); err != nil {
			t.Skipf("%s is not installed: install openssh-server to test over SSH", program)
		}
	}
	me, err := user.Current()
	if err != nil {
		t.Skip("this user has no name to log in with:", err)
	}
	s := &server{TB: t, folder: t.TempDir(), user: me.Username}
	s.makeKeys()
	settings := fmt.Sprintf("HostKey %s\nAuthorizedKeysFile %s\nStrictModes no\nUsePAM no\nPasswordAuthentication no\n"+
		"KbdInteractiveAuthentication no\nDisableForwarding yes\nPermitUserRC no\nPidFile none\n", s.path("host"), s.path("user.pub"))
	s.write("sshd_config", settings)
	if out, err := exec.Command(sshd, "-t", "-f", s.path("sshd_config")).CombinedOutput(); err != nil {
		t.Skipf("sshd cannot run here (as root, it needs the folder /run/sshd): %s", out)
	}

	// The test owns the socket and starts sshd for each connection, so no port can be lost to another program in between.
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	if err != nil {
		t.Skip("loopback is not available:", err)
	}
	t.Cleanup(func() { _ = listener.Close() })
	_, s.port, _ = net.SplitHostPort(listener.Addr().String())
	go func() {
		for connection, err := listener.Accept(); err == nil; connection, err = listener.Accept() {
			go s.serve(sshd, connection.(*net.TCPConn))
		}
	}()
	return s
}

func (s *server) serve(sshd string, connection *net.TCPConn) {
	socket, err := connection.File()
	if _ = connection.Close(); err != nil {
		return
	}
	defer socket.Close()
	command := exec.CommandContext(s.Context(), sshd, "-i", "-f", s.path("sshd_config"))
	command.Stdin, command.Stdout = socket, socket
	_ = command.Run() // A failure shows on the client's screen.
}

func (s *server) path(name string) string { return filepath.Join(s.folder, name) }

func (s *server) write(name, text string) {
	if err := os.WriteFile(s.path(name), []byte(text), 0o600); err != nil {
		s.Fatal(err)
	}
}

func (s *server) makeKeys() {
	for _, name := range []string{"host", "user"} {
		if out, err := exec.Command("ssh-keygen", "-q", "-t", "ed25519", "-N", "", "-f", s.path(name)).CombinedOutput(); err != nil {
			s.Fatalf("%v: %s", err, out)
		}
	}
	key, err := os.ReadFile(s.path("host.pub"))
	if err != nil {
		s.Fatal(err)
	}
	s.write("known_hosts", "swale-test "+string(key))
}

// swale logs in and opens shop.json in a home folder.
func (s *server) swale(home string) *console {
	remote := fmt.Sprintf("cd '%s' && exec env -i HOME='%[1]s' TERM=xterm-256color LANG=C.UTF-8 '%s' shop.json", home, binary(s))
	command := exec.Command("ssh", "-t", "-F", "none", "-i", s.path("user"), "-p", s.port, "-l", s.user,
		"-o", "IdentitiesOnly=yes", "-o", "IdentityAgent=none", "-o", "BatchMode=yes", "-o", "HostKeyAlias=swale-test",
		"-o", "UserKnownHostsFile="+s.path("known_hosts"), "-o", "GlobalKnownHostsFile=none", "127.0.0.1", remote)
	command.Env = environment(s.folder)
	return start(s, command, 80, 24)
}

func TestOverSSHAResizeADroppedConnectionAndAResumedRun(t *testing.T) {
	server, home := startServer(t), homeWithShop(t)
	s := server.swale(home)
	s.pinsATask()
	if strings.Contains(s.screen(), "Search") {
		t.Fatalf("80×24 has no room for the search pane:\n%s", s.screen())
	}
	s.resize(120, 60)
	s.sees("Search", "Cost")
	s.press(" ")
	s.sees("running")

	s.must(s.command.Process.Kill())
	s.until("the hang-up to leave a draft", func() bool { return len(drafts(home)) > 0 })

	s = server.swale(home)
	s.recovers()
	s.press(" ")
	s.sees("running")
	s.press("q")
	s.sees("is not saved")
	s.press("w")
	if status := s.ends(); status != 0 {
		t.Errorf("it ended with status %d", status)
	}
	s.isRestored()
	if saved, err := os.ReadFile(filepath.Join(home, "shop.swale.json")); err != nil || !strings.Contains(string(saved), "pin") {
		t.Errorf("the pin was not saved: %v\n%s", err, saved)
	}
}
