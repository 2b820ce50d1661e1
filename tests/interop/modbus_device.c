/* A libmodbus device, with 100 of each kind of address.
 *
 *     modbus_device tcp PORT | rtu PATH
 *
 * Holding register n holds 1000 + n, and input register n 2000 + n. Every third coil is on, and
 * every second discrete input. Each write is printed.
 */
#include <err.h>
#include <errno.h>
#include <modbus/modbus.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { COUNT = 100, UNIT = 7 };

int main(int argc, char **argv) {
    if (argc != 3) errx(2, "usage: modbus_device tcp PORT | rtu PATH");
    int is_tcp = !strcmp(argv[1], "tcp");
    modbus_t *context = is_tcp ? modbus_new_tcp("127.0.0.1", atoi(argv[2]))
                               : modbus_new_rtu(argv[2], 19200, 'N', 8, 1);
    modbus_mapping_t *image = modbus_mapping_new(COUNT, COUNT, COUNT, COUNT);
    for (int n = 0; n < COUNT; n++) {
        image->tab_registers[n] = 1000 + n;
        image->tab_input_registers[n] = 2000 + n;
        image->tab_bits[n] = n % 3 == 0;
        image->tab_input_bits[n] = n % 2 == 0;
    }
    modbus_set_slave(context, UNIT);
    int listener = is_tcp ? modbus_tcp_listen(context, 1) : modbus_connect(context);
    if (listener < 0) err(1, "%s", argv[2]);
    setvbuf(stdout, NULL, _IOLBF, 0);
    puts("ready");

    while (!is_tcp || modbus_tcp_accept(context, &listener) >= 0) {
        uint8_t request[MODBUS_MAX_ADU_LENGTH];
        for (int size; (size = modbus_receive(context, request)) >= 0;) {
            if (size == 0) continue;
            int function = request[modbus_get_header_length(context)];
            if (function > 4) printf("write with function %d\n", function);
            modbus_reply(context, request, size, image);
        }
        if (!is_tcp && errno != ETIMEDOUT && errno != EMBBADCRC) break;
        if (is_tcp) modbus_close(context);
    }
    return 0;
}
