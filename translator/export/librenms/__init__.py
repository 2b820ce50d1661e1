"""What LibreNMS needs: OS definitions, and the commands that add a site."""
