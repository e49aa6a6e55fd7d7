package dev.sca.io.internal.table;

import com.google.common.base.Splitter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The columns of CSV tables, with the headers that stand for each, best first. */
enum Column {
  ID(
      "id name linkid linkname fibreid fiberid demandid demandname nodeid nodename groupid"
          + " groupname srlgid srgid riskgroup srlg srg group duct toplink iplink lightpath router"
          + " node link fibre fiber span label code"),
  FROM(
      "from source src aend enda origin fromnode sourcenode srcnode nodea anode sitea asite"
          + " fromsite sourcesite node1 site1 start ingress a u"),
  TO(
      "to target destination dest dst zend bend endb endz tonode targetnode destinationnode dstnode"
          + " nodeb nodez bnode znode siteb sitez bsite zsite tosite targetsite destinationsite"
          + " node2 site2 end egress b z v"),
  VOLUME(
      "volume traffic demand bandwidth amount value demandvalue trafficvolume gbps mbps bw rate"),
  COST("cost unitcost costperunit price linkcost"),
  LENGTH("length distance dist km lengthkm distancekm linklength"),
  ROUTE("route path workingpath fibreroute fiberroute via links fibres fibers members"),
  NODES("nodes sites"),
  SITE("site location pop city"),
  X("x longitude lon lng long"),
  Y("y latitude lat"),
  LAYER("layer"),
  INSTALLED("installed installedcapacity"),
  CEILING("ceiling maxcapacity"),
  MODULES("modules"),
  CLASS("class serviceclass classofservice cos"),
  POLICY("policy restoration protection"),
  MAX_HOPS("maxhops hoplimit"),
  MAX_LENGTH("maxlength"),
  MAX_STRETCH("maxstretch");

  private final String headers;

  Column(String headers) {
    this.headers = headers;
  }

  List<String> headers() {
    return Splitter.on(' ').splitToList(headers);
  }

  /**
   * Returns a header in lower case, without its unit in brackets, its spaces or its punctuation.
   */
  static String plain(String header) {
    return header
        .toLowerCase(Locale.ROOT)
        .replaceAll("[(\\[][^(\\[)\\]]*+[)\\]]|[^\\p{L}\\p{N}]", "");
  }

  static Optional<Column> of(String header) {
    String plain = plain(header);
    return Arrays.stream(values()).filter(column -> column.headers().contains(plain)).findFirst();
  }
}
