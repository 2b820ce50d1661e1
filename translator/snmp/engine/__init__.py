"""All use of pysnmp, whose interfaces change often. Nothing else imports it or pyasn1."""
