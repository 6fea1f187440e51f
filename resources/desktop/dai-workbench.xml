<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <!-- Other languages use .bas and .asm too, so these two give way to any other claim. -->
  <mime-type type="text/x-dai-basic">
    <comment>DAI BASIC program</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.bas" weight="40"/>
  </mime-type>
  <mime-type type="text/x-dai-assembly">
    <comment>8080 assembly source</comment>
    <sub-class-of type="text/plain"/>
    <glob pattern="*.asm" weight="40"/>
  </mime-type>
  <mime-type type="application/x-dai-tape">
    <comment>DAI tape</comment>
    <icon name="dai-workbench"/>
    <glob pattern="*.dai"/>
  </mime-type>
  <mime-type type="application/x-dai-snapshot">
    <comment>DAI Workbench snapshot</comment>
    <icon name="dai-workbench"/>
    <glob pattern="*.daisnap"/>
    <magic>
      <match type="string" offset="0" value="DAISNAP\x1A"/>
    </magic>
  </mime-type>
</mime-info>
