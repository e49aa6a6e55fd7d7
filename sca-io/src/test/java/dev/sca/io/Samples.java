package dev.sca.io;

import java.nio.file.Path;

/**
 * One small network in every format: a triangle Zürich–Bern–Basel with two demands where the format
 * has any.
 */
final class Samples {
  static final String SNDLIB =
      """
      ?SNDlib native format; type: network; version: 1.0
      META (
        origin = made up (for tests
      )
      NODES ( # with a comment
        Zürich ( 8.5 47.4 )
        Bern ( 7.4 46.9 )
        Basel
      )
      LINKS (
        L1 ( Zürich Bern ) 40.00 0.00 0.00 0.00 ( 10.00 30.00 40.00 80.00 )
        L2 ( Bern Basel ) 0.00 0.00 0.50 0.00 ( 10.00 30.00 )
        L3 ( Basel Zürich ) 0.00 0.00 0.00 0.00 ( 10.00 10.00 )
      )
      DEMANDS (
        D1 ( Zürich Bern ) 1 12.50 2
        D2 ( Bern Basel ) 1 3.00 UNLIMITED
      )
      ADMISSIBLE_PATHS (
        D1 ( P0 ( L1 ) )
      )
      """;

  static final String SNDLIB_XML =
      """
      <?xml version="1.0" encoding="UTF-8"?>
      <network xmlns="http://sndlib.zib.de/network" version="1.0">
       <networkStructure>
        <nodes>
         <node id="Zürich"><coordinates><x>8.5</x><y>47.4</y></coordinates></node>
         <node id="Bern"><coordinates><x>7.4</x><y>46.9</y></coordinates></node>
         <node id="Basel"/>
        </nodes>
        <links>
         <link id="L1"><source>Zürich</source><target>Bern</target>
          <preInstalledModule><capacity>40</capacity><cost>0</cost></preInstalledModule>
          <additionalModules><addModule><capacity>10</capacity><cost>30</cost></addModule>
           <addModule><capacity>40</capacity><cost>80</cost></addModule></additionalModules></link>
         <link id="L2"><source>Bern</source><target>Basel</target><routingCost>0.5</routingCost>
          <additionalModules><addModule><capacity>10</capacity><cost>30</cost></addModule></additionalModules></link>
         <link id="L3"><source>Basel</source><target>Zürich</target>
          <additionalModules><addModule><capacity>10</capacity><cost>10</cost></addModule></additionalModules></link>
        </links>
       </networkStructure>
       <demands>
        <demand id="D1"><source>Zürich</source><target>Bern</target><demandValue>12.5</demandValue><maxPathLength>2</maxPathLength></demand>
        <demand id="D2"><source>Bern</source><target>Basel</target><demandValue>3</demandValue></demand>
       </demands>
      </network>
      """;

  static final String GML =
      """
      Creator "a test"
      graph [
        node [ id 0 label "Z&uuml;rich" Longitude 8.5 Latitude 47.4 note "[x] &quot;" ]
        node [ id 1 name Bern graphics [ x 7.4 y 46.9 ] ]
        node [ id Basel ]
        edge [ source 0 target 1 id "L1" ]
        edge [ source 1 target Basel id "L2" ]
        edge [ source Basel target 0 id "L3" ]
      ]
      """;

  static final String GRAPHML =
      """
      <graphml xmlns="http://graphml.graphdrawing.org/xmlns">
       <key id="d0" for="node" attr.name="label"/><key id="d1" for="node" attr.name="x"/><key id="d2" for="node" attr.name="y"/>
       <graph edgedefault="undirected">
        <edge id="L1" source="0" target="1"/><edge id="L2" source="1" target="Basel"/><edge id="L3" source="Basel" target="0"/>
        <node id="0"><data key="d0">Zürich</data><data key="d1">8.5</data><data key="d2">47.4</data></node>
        <node id="1"><data key="d0">Bern</data><data key="d1">7.4</data><data key="d2">46.9</data></node>
        <node id="Basel"/>
       </graph>
      </graphml>
      """;

  static final String NODE_LINK =
      """
      {"directed": false, "multigraph": false, "graph": {},
       "nodes": [{"id": 0, "name": "Zürich", "pos": [8.5, 47.4]}, {"id": "Bern", "x": 7.4, "y": 46.9}, {"id": "Basel"}],
       "edges": [{"id": "L1", "source": 0, "target": "Bern"}, {"id": "L2", "source": "Bern", "target": "Basel"},
                 {"id": "L3", "source": "Basel", "target": 0}]}
      """;

  static final String NET2PLAN =
      """
      <network name="two layers" version="5">
       <node id="1" name="A" xCoord="0" yCoord="0"/><node id="2" name="B" xCoord="1" yCoord="0"/><node id="3" name="" xCoord="1" yCoord="1"/>
       <layer id="20" name="IP">
        <link id="21" originNodeId="1" destinationNodeId="3" lengthInKm="9"/>
        <demand id="22" ingressNodeId="1" egressNodeId="3" offeredTraffic="7.5"/>
       </layer>
       <layer id="4" name="WDM">
        <link id="5" originNodeId="1" destinationNodeId="2" capacity="40"/><link id="6" originNodeId="2" destinationNodeId="3"/>
        <demand id="7" ingressNodeId="1" egressNodeId="3" offeredTraffic="100"/>
        <demand id="8" ingressNodeId="1" egressNodeId="2" offeredTraffic="2"/>
        <sourceRouting><route id="9" demandId="7" currentPath="5 6" backupRoutes=""/></sourceRouting>
       </layer>
       <srg id="30" nodes="2" links="5 6"/>
       <layerCouplingDemand lowerLayerDemandId="7" upperLayerLinkId="21"/>
      </network>
      """;

  static final String NET2PLAN_BUNDLE =
      """
      <network name="a bundle, and an anycast helper" version="6">
       <node id="0" name="ANYCASTORIGIN,"/><node id="1" name="a"/><node id="2" name="b"/>
       <layer id="9" name="IP">
        <link id="3" name="member" originNodeId="1" destinationNodeId="2" capacity="10"/>
        <link id="4" name="bundle" originNodeId="1" destinationNodeId="2"/>
        <link id="10" originNodeId="0" destinationNodeId="1" capacity="1.7976931348623157E308"/>
        <demand id="5" name="carrier" ingressNodeId="1" egressNodeId="2" offeredTraffic="10"/>
        <demand id="6" name="traffic" ingressNodeId="0" egressNodeId="2" offeredTraffic="10"/>
        <sourceRouting><route id="7" demandId="5" currentPath="3"/><route id="8" demandId="6" currentPath="10 4"/></sourceRouting>
       </layer>
       <srg id="11" name="g" links="4"/>
       <sameLayerCouplingDemand layerDemandId="5" layerLinkId="4"/>
      </network>
      """;

  static final String NET2PLAN_OLDEST =
      """
      <network>
       <physicalTopology>
        <node name="a" xCoord="0" yCoord="0"/><node name="b" xCoord="1" yCoord="0"/>
        <link originNodeId="0" destinationNodeId="1" linkCapacityInErlangs="10" linkLengthInKm="5"/>
       </physicalTopology>
       <demandSet><demandEntry ingressNodeId="0" egressNodeId="1" offeredTrafficInErlangs="3"/></demandSet>
       <routingInfo><route demandId="0" carriedTrafficInErlangs="3"><linkEntry id="0"/></route></routingInfo>
       <srgInfo><srg><linkEntry id="0"/><nodeEntry id="1"/></srg></srgInfo>
      </network>
      """;

  static final String YED =
      """
      <graphml xmlns:y="http://www.yworks.com/xml/graphml">
       <key for="node" id="d6" yfiles.type="nodegraphics"/><key for="edge" id="d9" yfiles.type="edgegraphics"/>
       <graph edgedefault="directed">
        <node id="n0"><data key="d6"><y:ShapeNode><y:Geometry height="30" width="30" x="0" y="0"/>
         <y:NodeLabel hasText="false"/><y:NodeLabel>Lyon<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>
        <node id="n1"><data key="d6"><y:GenericNode><y:Geometry height="30" width="30" x="90" y="40"/>
         <y:NodeLabel>Nice
         Port</y:NodeLabel></y:GenericNode></data></node>
        <edge id="e0" source="n0" target="n1"><data key="d9"><y:PolyLineEdge><y:Arrows source="none" target="none"/></y:PolyLineEdge></data></edge>
       </graph>
      </graphml>
      """;

  static final String LINKS =
      """
      id,from,to,cost,modules
      L1,Zürich,Bern,1.5,10:3
      L2,Bern,Basel,2,
      L3,Basel,Zürich,1234.5,
      """;
  static final String MATRIX = ",Zürich,Bern,Basel\nZürich,0,12.5,\nBern,,-,3\nBasel,,,\n";

  private Samples() {}

  /** Returns a file that was saved with the first release, and must open in every later one. */
  static Path fixture(String name) {
    return Path.of("src/test/resources/format-1", name);
  }
}
