<?xml version="1.0" encoding="ISO-8859-1"?>
<network xmlns="http://sndlib.zib.de/network"><networkStructure><nodes>
<node id="Ash"><coordinates><x>8.5</x><y>47</y></coordinates></node><node id="Elm"><coordinates><x>9</x><y>48</y></coordinates></node>
</nodes><links>
<link id="L1"><source>Ash</source><target>Elm</target><additionalModules><addModule><capacity>40</capacity></addModule><addModule><capacity>160</capacity></addModule></additionalModules></link>
<link id="L2"><source>Elm</source><target>Ash</target><preInstalledModule><capacity>10</capacity></preInstalledModule></link>
<link id="L3"><source>Elm</source><target>Ash</target></link>
</links></networkStructure><demands>
<demand id="D1"><source>Elm</source><target>Ash</target><demandValue> 7.5 </demandValue></demand>
<demand id="D2"><source>Ash</source><target>Elm</target><demandValue>2</demandValue></demand>
</demands></network>