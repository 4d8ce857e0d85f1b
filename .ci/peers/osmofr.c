/* A Q.933 Annex A peer for tests: libosmogb's LMI behind a UDP socket on 127.0.0.1.
 * One bare frame (no flags, no FCS) per datagram.
 *
 *   gcc -Wall -O1 -o osmofr osmofr.c -losmogb -losmocore -ltalloc
 */
#include <arpa/inet.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include <osmocom/core/application.h>
#include <osmocom/core/logging.h>
#include <osmocom/core/msgb.h>
#include <osmocom/core/select.h>
#include <osmocom/core/talloc.h>
#include <osmocom/core/tdef.h>
#include <osmocom/gprs/frame_relay.h>

#define MAX_FRAME 4096

static struct osmo_fr_link *fr;
static struct sockaddr_in remote;
static int sock;
static bool network, follow_sender, muted, held_down[1024];

/* libosmogb does not link without this symbol; Frame Relay never calls it. */
int bssgp_prim_cb(void *primitive, void *ctx)
{
	return 0;
}

static int transmit(void *unused, struct msgb *m)
{
	if (remote.sin_port && !muted)
		sendto(sock, msgb_data(m), msgb_length(m), 0, (struct sockaddr *)&remote, sizeof remote);
	msgb_free(m);
	return 0;
}

static void link_changed(struct osmo_fr_link *l, void *unused, bool up)
{
	printf("link %s\n", up ? "up" : "down");
}

static void pvc_changed(struct osmo_fr_dlc *pvc, void *unused, bool active)
{
	if (active && held_down[pvc->dlci])
		pvc->active = false;	/* "down" outlasts a link recovery */
	else
		printf("dlci %u %s\n", pvc->dlci, active ? "active" : "inactive");
}

/* A user frame on an active PVC: the network side returns it, the user side prints it. */
static int pvc_frame(void *pvc, struct msgb *m)
{
	if (network) {
		msgb_pull(m, 2);
		return osmo_fr_tx_dlc(m);
	}
	printf("data %u %s\n", ((struct osmo_fr_dlc *)pvc)->dlci,
	       osmo_hexdump_nospc(msgb_l2(m), msgb_l2len(m)));
	msgb_free(m);
	return 0;
}

/* On the user side the library creates PVCs itself, without callbacks. */
static void adopt_pvcs(void)
{
	struct osmo_fr_dlc *pvc;
	llist_for_each_entry(pvc, &fr->dlc_list, list) {
		if (pvc->rx_cb)
			continue;
		pvc->rx_cb = pvc_frame;
		pvc->status_cb = pvc_changed;
		pvc->cb_data = pvc;
		if (!network)
			pvc_changed(pvc, NULL, pvc->active);
	}
}

static bool change_pvc(const char *verb, int dlci)
{
	struct osmo_fr_dlc *pvc = NULL, *each;
	if (!network || dlci < 1 || dlci > 1022)
		return false;
	llist_for_each_entry(each, &fr->dlc_list, list)
		if (each->dlci == dlci)
			pvc = each;
	if (!strcmp(verb, "add") && !pvc) {
		held_down[dlci] = false;
		osmo_fr_dlc_alloc(fr, dlci);
		adopt_pvcs();
	} else if (!strcmp(verb, "remove") && pvc) {
		llist_del(&pvc->list);	/* osmo_fr_dlc_free is not exported */
		talloc_free(pvc);
	} else if (!strcmp(verb, "down") && pvc) {
		held_down[dlci] = true;
		pvc->active = false;
	} else if (!strcmp(verb, "up") && pvc) {
		held_down[dlci] = false;
		pvc->active = fr->state && !pvc->add;
	} else {
		return false;
	}
	return true;
}

static void command(const char *line)
{
	char verb[16] = "";
	int dlci = 0;
	bool ok = true;
	sscanf(line, "%15s %d", verb, &dlci);
	if (!strcmp(verb, "quit"))
		exit(0);
	else if (!strcmp(verb, "mute") || !strcmp(verb, "unmute"))
		muted = verb[0] == 'm';
	else
		ok = change_pvc(verb, dlci);
	printf("%s %s\n", ok ? "ok" : "error", line);
}

static int stdin_ready(struct osmo_fd *fd, unsigned int what)
{
	static char line[64];
	static size_t used;
	char c;
	ssize_t n = read(fd->fd, &c, 1);
	if (n == 0)
		exit(0);	/* the parent has closed the pipe */
	if (n < 0)
		return 0;
	if (c == '\n') {
		line[used] = 0;
		used = 0;
		command(line);
	} else if (used < sizeof line - 1) {
		line[used++] = c;
	}
	return 0;
}

static int socket_ready(struct osmo_fd *fd, unsigned int what)
{
	struct sockaddr_in from;
	socklen_t size = sizeof from;
	struct msgb *m = msgb_alloc(MAX_FRAME, "rx");
	ssize_t n = recvfrom(sock, msgb_data(m), MAX_FRAME, 0, (struct sockaddr *)&from, &size);
	if (n <= 0 || muted) {
		msgb_free(m);
		return 0;
	}
	if (follow_sender)
		remote.sin_port = from.sin_port;
	msgb_put(m, n);
	m->dst = fr;
	osmo_fr_rx(m);
	adopt_pvcs();
	return 0;
}

static void usage(void)
{
	fputs("usage: osmofr [-p T391] [-w T392] [-f N391] network|user LOCAL_PORT REMOTE_PORT [DLCI...]\n", stderr);
	exit(2);
}

int main(int argc, char **argv)
{
	static const struct log_info no_categories;
	static struct osmo_fd sock_fd, stdin_fd;
	struct sockaddr_in local = { .sin_family = AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK) };
	socklen_t size = sizeof local;
	void *ctx = talloc_named_const(NULL, 0, "osmofr");
	int opt;

	setvbuf(stdout, NULL, _IOLBF, 0);
	osmo_init_logging2(ctx, &no_categories);
	log_set_use_color(osmo_stderr_target, 0);
	struct osmo_fr_network *net = osmo_fr_network_alloc(ctx);
	while ((opt = getopt(argc, argv, "p:w:f:")) != -1) {
		if (opt == '?' || atoi(optarg) < 1)
			usage();
		if (opt == 'f')
			net->n391 = atoi(optarg);
		else	/* whole seconds; set directly, so values under 5 are possible */
			osmo_tdef_get_entry(net->T_defs, opt == 'p' ? 391 : 392)->val = atoi(optarg);
	}
	argc -= optind;
	argv += optind;
	if (argc < 3 || (strcmp(argv[0], "network") && strcmp(argv[0], "user")))
		usage();
	network = !strcmp(argv[0], "network");
	remote = local;
	local.sin_port = htons(atoi(argv[1]));
	remote.sin_port = htons(atoi(argv[2]));
	follow_sender = remote.sin_port == 0;
	if (follow_sender && !network)
		usage();

	sock = socket(AF_INET, SOCK_DGRAM, 0);
	if (bind(sock, (struct sockaddr *)&local, size) || getsockname(sock, (struct sockaddr *)&local, &size)) {
		perror("bind");
		return 1;
	}
	fr = osmo_fr_link_alloc(net, network ? FR_ROLE_NETWORK_EQUIPMENT : FR_ROLE_USER_EQUIPMENT, argv[0]);
	fr->tx_cb = transmit;
	fr->status_cb = link_changed;
	muted = true;	/* no asynchronous reports for the initial DLCIs */
	for (int i = 3; i < argc; i++)
		if (!change_pvc("add", atoi(argv[i])))
			usage();
	muted = false;

	osmo_fd_setup(&sock_fd, sock, OSMO_FD_READ, socket_ready, NULL, 0);
	osmo_fd_setup(&stdin_fd, STDIN_FILENO, OSMO_FD_READ, stdin_ready, NULL, 0);
	if (osmo_fd_register(&sock_fd) || osmo_fd_register(&stdin_fd))
		return 1;
	printf("ready %u\n", ntohs(local.sin_port));
	for (;;)
		osmo_select_main(0);
}
