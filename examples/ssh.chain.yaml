# Logins to two networks of servers pass a firewall and an IDS, in both directions.
name: ssh
from: of:1/1
to: of:6/1
bandwidth: 5 Mbps
symmetric: true
through:
  - firewall
  - ids
match:
  ipProto: tcp
  ipDst: [10.0.0.0/24, 10.0.8.0/24]
  dstPort: [22, 2222]
