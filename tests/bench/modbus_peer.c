/* A libmodbus server on loopback, whose holding register n holds FIRST + n.
 *
 *     modbus_peer PORT REGISTERS FIRST
 */
#include <err.h>
#include <modbus/modbus.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

enum { MAX_CLIENTS = 16 };

int main(int argc, char **argv) {
    if (argc != 4) errx(2, "usage: modbus_peer PORT REGISTERS FIRST");
    modbus_t *context = modbus_new_tcp("127.0.0.1", atoi(argv[1]));
    modbus_mapping_t *image = modbus_mapping_new(0, 0, atoi(argv[2]), 0);
    for (int n = 0; n < image->nb_registers; n++) image->tab_registers[n] = atoi(argv[3]) + n;
    struct pollfd sockets[1 + MAX_CLIENTS] = {{modbus_tcp_listen(context, MAX_CLIENTS), POLLIN, 0}};
    if (sockets[0].fd < 0) err(1, "listen");
    puts("ready");
    fflush(stdout);

    for (int count = 1, on = 1; poll(sockets, count, -1) > 0;) {
        for (int i = count - 1; i > 0; i--) {
            if (!sockets[i].revents) continue;
            uint8_t request[MODBUS_TCP_MAX_ADU_LENGTH];
            modbus_set_socket(context, sockets[i].fd);
            int size = modbus_receive(context, request);
            if (size > 0) modbus_reply(context, request, size, image);
            if (size < 0) {
                close(sockets[i].fd);
                sockets[i] = sockets[--count];
            }
        }
        if (sockets[0].revents) {
            if (count > MAX_CLIENTS) errx(1, "too many clients");
            sockets[count] = (struct pollfd){accept(sockets[0].fd, NULL, NULL), POLLIN, 0};
            setsockopt(sockets[count++].fd, IPPROTO_TCP, TCP_NODELAY, &on, sizeof on);
        }
    }
    return 0;
}
