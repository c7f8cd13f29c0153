<?xml version="1.0" encoding="UTF-8"?>
<!-- The colours and fonts that Word offers for what the author adds. The schema asks for three of each style. -->
<a:theme xmlns:a="http://schemas.openxmlformats.org/drawingml/2006/main" name="protokoll">
  <a:themeElements>
    <a:clrScheme name="protokoll">
      <a:dk1><a:srgbClr val="000000"/></a:dk1>
      <a:lt1><a:srgbClr val="FFFFFF"/></a:lt1>
      <a:dk2><a:srgbClr val="444444"/></a:dk2>
      <a:lt2><a:srgbClr val="F0F4FA"/></a:lt2>
      <a:accent1><a:srgbClr val="1F4E8C"/></a:accent1>
      <a:accent2><a:srgbClr val="B2182B"/></a:accent2>
      <a:accent3><a:srgbClr val="9A5B00"/></a:accent3>
      <a:accent4><a:srgbClr val="1B7837"/></a:accent4>
      <a:accent5><a:srgbClr val="762A83"/></a:accent5>
      <a:accent6><a:srgbClr val="999999"/></a:accent6>
      <a:hlink><a:srgbClr val="1F4E8C"/></a:hlink>
      <a:folHlink><a:srgbClr val="762A83"/></a:folHlink>
    </a:clrScheme>
    <a:fontScheme name="protokoll">
      <a:majorFont><a:latin typeface="Times New Roman"/><a:ea typeface=""/><a:cs typeface=""/></a:majorFont>
      <a:minorFont><a:latin typeface="Times New Roman"/><a:ea typeface=""/><a:cs typeface=""/></a:minorFont>
    </a:fontScheme>
    <a:fmtScheme name="protokoll">
      <a:fillStyleLst>
        <a:solidFill><a:schemeClr val="phClr"/></a:solidFill>
        <a:solidFill><a:schemeClr val="phClr"/></a:solidFill>
        <a:solidFill><a:schemeClr val="phClr"/></a:solidFill>
      </a:fillStyleLst>
      <a:lnStyleLst>
        <a:ln w="9525"><a:solidFill><a:schemeClr val="phClr"/></a:solidFill></a:ln>
        <a:ln w="9525"><a:solidFill><a:schemeClr val="phClr"/></a:solidFill></a:ln>
        <a:ln w="9525"><a:solidFill><a:schemeClr val="phClr"/></a:solidFill></a:ln>
      </a:lnStyleLst>
      <a:effectStyleLst>
        <a:effectStyle><a:effectLst/></a:effectStyle>
        <a:effectStyle><a:effectLst/></a:effectStyle>
        <a:effectStyle><a:effectLst/></a:effectStyle>
      </a:effectStyleLst>
      <a:bgFillStyleLst>
        <a:solidFill><a:schemeClr val="phClr"/></a:solidFill>
        <a:solidFill><a:schemeClr val="phClr"/></a:solidFill>
        <a:solidFill><a:schemeClr val="phClr"/></a:solidFill>
      </a:bgFillStyleLst>
    </a:fmtScheme>
  </a:themeElements>
</a:theme>
