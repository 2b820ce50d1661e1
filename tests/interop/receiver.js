// Prints each notification that npm's net-snmp receives: node receiver.js PORT ENGINE_ID
const snmp = require("net-snmp");

const options = { port: Number(process.argv[2]), address: "127.0.0.1", engineID: process.argv[3] };
const receiver = snmp.createReceiver({ ...options, includeAuthentication: true }, (error, found) => {
  if (error) return console.log(`error: ${error.message}`);
  const { pdu } = found;
  const values = pdu.varbinds.map((bound) => String(bound.value)).join("|");
  console.log(`${snmp.PduType[pdu.type]} ${pdu.user ?? pdu.community}/${pdu.contextName ?? ""}|${values}`);
});
receiver.getAuthorizer().addCommunity("traps@ups");
receiver.getAuthorizer().addUser({
  name: "nms",
  level: snmp.SecurityLevel.authPriv,
  authProtocol: snmp.AuthProtocols.sha256,
  authKey: "auth-secret",
  privProtocol: snmp.PrivProtocols.aes,
  privKey: "priv-secret",
});
console.log("ready");
