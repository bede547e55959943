<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-hutugo">
    <comment>Hutugo recording</comment>
    <alias type="application/x-hutugo-container"/>
    <generic-icon name="video-x-generic"/>
    <magic priority="60">
      <match type="string" offset="0" value="\x89HTG"/>
    </magic>
    <glob pattern="*.htg"/>
  </mime-type>
</mime-info>
