"""Templates in the format of Zabbix 6.0, which later releases import too."""
