<?xml version="1.0"?>
<yandex>
  <profiles>
    <default />
  </profiles>
  <quotas>
    <default />
  </quotas>
  <users>
    <default>
      <password />
      <networks>
        <ip>127.0.0.1</ip>
      </networks>
      <profile>default</profile>
      <quota>default</quota>
    </default>
  </users>
</yandex>
