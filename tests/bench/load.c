/* Closed-loop clients on loopback that play a script of ready-made requests.
 *
 *     load udp|tcp PORT CLIENTS SECONDS RATE STEPS SCRIPT REPLIES
 *
 * RATE 0 goes flat out. Otherwise the clients together send RATE requests a second, and latency
 * counts from when a request was due, so a server that stalls is charged for the whole stall.
 *
 * With a RATE it also ends, before its SECONDS are over, once SCRIPT has been removed.
 *
 * A client sends STEPS records of the script in a row, each when the one before is answered. Together
 * they count as one request.
 *
 * SCRIPT and REPLIES are records: a request's number, a length, and the bytes. A reply goes into
 * REPLIES for checking unless it equals the previous reply to the same request.
 */
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <err.h>
#include <math.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

enum { MAX_CLIENTS = 16, MAX_REQUESTS = 100000, MAX_REPLIES = 5000000, MAX_FRAME_BYTES = 4096 };
enum { MODBUS_HEAD = 6, PATIENCE = 30 };

struct head { uint32_t number, size; };
struct transaction { char *request, *reply; uint32_t request_size, reply_size; };
struct client { double due; uint32_t number, received; int waiting; unsigned char data[MAX_FRAME_BYTES]; };

static struct transaction script[MAX_REQUESTS];
static struct client clients[MAX_CLIENTS];
static struct pollfd sockets[MAX_CLIENTS];
static float latencies[MAX_REPLIES];

static double seconds(clockid_t clock) {
    struct timespec t;
    clock_gettime(clock, &t);
    return t.tv_sec + t.tv_nsec / 1e9;
}

static FILE *open_file(const char *path, const char *mode) {
    FILE *file = fopen(path, mode);
    if (!file) err(1, "%s", path);
    return file;
}

static uint32_t read_script(FILE *file) {
    uint32_t count = 0;
    for (struct head head; fread(&head, sizeof head, 1, file); count++) {
        if (count == MAX_REQUESTS || head.size > MAX_FRAME_BYTES) errx(1, "the script is too large");
        script[count] = (struct transaction){.request = malloc(head.size), .request_size = head.size};
        if (!fread(script[count].request, head.size, 1, file)) errx(1, "the script is cut short");
    }
    if (!count) errx(1, "the script is empty");
    return count;
}

static int connect_to(int port, int tcp) {
    struct sockaddr_in to = {AF_INET, htons(port), {htonl(INADDR_LOOPBACK)}, {0}};
    int fd = socket(AF_INET, tcp ? SOCK_STREAM : SOCK_DGRAM, 0), on = 1;
    if (tcp) setsockopt(fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
    if (connect(fd, (struct sockaddr *)&to, sizeof to)) err(1, "connect");
    return fd;
}

static void ask(struct client *client, int fd, uint32_t number) {
    client->number = number, client->received = 0;
    if (send(fd, script[number].request, script[number].request_size, 0) < 0) err(1, "send");
}

/* Whether the reply is now whole. */
static int receive(struct client *client, int fd, int tcp) {
    ssize_t size = recv(fd, client->data + client->received, MAX_FRAME_BYTES - client->received, 0);
    if (size <= 0 || !client->waiting) errx(1, "the server has gone, or sent a reply unasked");
    client->received += size;
    if (!tcp) return 1;
    uint32_t rest = client->data[4] << 8 | client->data[5];
    return client->received >= MODBUS_HEAD && client->received >= MODBUS_HEAD + rest;
}

static void keep_if_new(const struct client *client, FILE *file) {
    struct transaction *transaction = &script[client->number];
    struct head head = {client->number, client->received};
    if (head.size == transaction->reply_size && !memcmp(client->data, transaction->reply, head.size))
        return;
    transaction->reply = memcpy(realloc(transaction->reply, head.size), client->data, head.size);
    transaction->reply_size = head.size;
    if (!fwrite(&head, sizeof head, 1, file) || !fwrite(client->data, head.size, 1, file))
        err(1, "cannot keep a reply");
}

static int ascending(const void *a, const void *b) {
    return (*(float *)a > *(float *)b) - (*(float *)a < *(float *)b);
}

int main(int argc, char **argv) {
    if (argc != 9) errx(2, "usage: load udp|tcp PORT CLIENTS SECONDS RATE STEPS SCRIPT REPLIES");
    int tcp = !strcmp(argv[1], "tcp"), count = atoi(argv[3]), waiting = 0;
    if (count < 1 || count > MAX_CLIENTS) errx(2, "1 to %d clients", MAX_CLIENTS);
    double gap = atof(argv[5]) ? 1 / atof(argv[5]) : 0;
    uint32_t steps = atoi(argv[6]), sent = 0, replies = 0;
    uint32_t requests = steps ? read_script(open_file(argv[7], "rb")) / steps : 0;
    if (!requests) errx(2, "STEPS is 1 to the length of the script");
    FILE *kept = open_file(argv[8], "wb");
    for (int i = 0; i < count; i++)
        sockets[i] = (struct pollfd){connect_to(atoi(argv[2]), tcp), POLLIN, 0};

    double cpu = seconds(CLOCK_PROCESS_CPUTIME_ID), began = seconds(CLOCK_MONOTONIC);
    double end = began + atof(argv[4]), now = began;
    for (;;) {
        double wait = PATIENCE;
        if (gap && sent && now < end && access(argv[7], F_OK)) end = now;
        int more = sent < MAX_REPLIES && (gap ? began + sent * gap : now) < end;
        if (!more && !waiting) break;
        for (int i = 0; more && i < count && sent < MAX_REPLIES; i++) {
            struct client *client = &clients[i];
            if (client->waiting) continue;
            client->due = gap ? began + sent * gap : now;
            if (client->due > now) {
                wait = client->due - now;
                break;
            }
            ask(client, sockets[i].fd, sent++ % requests * steps);
            client->waiting = 1, waiting++, wait = gap ? 0 : PATIENCE;
        }
        struct timespec timeout = {wait, fmod(wait, 1) * 1e9};
        int ready = ppoll(sockets, count, &timeout, NULL);
        now = seconds(CLOCK_MONOTONIC);
        for (int i = 0; i < count; i++) {
            struct client *client = &clients[i];
            if (ready > 0 && sockets[i].revents && receive(client, sockets[i].fd, tcp)) {
                keep_if_new(client, kept);
                if ((client->number + 1) % steps) {
                    ask(client, sockets[i].fd, client->number + 1);
                    continue;
                }
                latencies[replies++] = now - client->due;
                client->waiting = 0, waiting--;
            } else if (client->waiting && now - client->due >= PATIENCE) {
                errx(1, "no reply to request %u", client->number);
            }
        }
    }
    cpu = seconds(CLOCK_PROCESS_CPUTIME_ID) - cpu;
    if (fclose(kept) || !replies) errx(1, "no replies were kept");
    qsort(latencies, replies, sizeof *latencies, ascending);
    printf("{\"replies\": %u, \"seconds\": %f, \"client_cpu\": %f, "
           "\"median\": %f, \"p99\": %f, \"longest\": %f}\n",
           replies, now - began, cpu,
           latencies[replies / 2], latencies[(size_t)(replies * 0.99)], latencies[replies - 1]);
    return 0;
}
