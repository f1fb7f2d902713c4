<?xml version="1.0"?>
<!-- .ci/with-clickhouse fills in the words between @ signs for each shard. -->
<yandex>
  <logger>
    <level>warning</level>
    <console>1</console>
  </logger>
  <listen_host>127.0.0.1</listen_host>
  <http_port>@HTTP_PORT@</http_port>
  <tcp_port>@TCP_PORT@</tcp_port>
  <path>@FOLDER@/data/</path>
  <tmp_path>@FOLDER@/tmp/</tmp_path>
  <users_config>users.xml</users_config>
  <default_profile>default</default_profile>
  <mark_cache_size>100000000</mark_cache_size>
  <timezone>UTC</timezone>
</yandex>
