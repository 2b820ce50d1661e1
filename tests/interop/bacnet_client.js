// A BACnet client on @bacnet-js/client. Each line in is [method, ...arguments], and each line out
// is its result, or an event.
const Client = require("@bacnet-js/client").default;
const readline = require("readline");

const client = new Client({ apduTimeout: 20000, ...JSON.parse(process.argv[2]) });
const withNaN = (_, value) => (Number.isNaN(value) ? "NaN" : value);
const print = (what) => console.log(JSON.stringify(what, withNaN));
const CONFIRMED_COV_NOTIFICATION = 1;

for (const event of ["iAm", "covNotify", "covNotifyUnconfirmed"]) {
  client.on(event, ({ header, payload, invokeId }) => {
    if (event === "covNotify") {
      client.simpleAckResponse(header.sender, CONFIRMED_COV_NOTIFICATION, invokeId);
    }
    print({ event, sender: header.sender, payload });
  });
}
client.on("listening", async () => {
  print({ result: "listening" });
  for await (const line of readline.createInterface({ input: process.stdin })) {
    const [method, ...rest] = JSON.parse(line);
    try {
      print({ result: (await client[method](...rest)) ?? "ok" });
    } catch (error) {
      print({ result: error.message });
    }
  }
  process.exit();
});
