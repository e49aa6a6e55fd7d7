package dev.sca.io.internal.draft;

import com.google.common.base.Splitter;
import com.google.common.collect.ImmutableList;
import dev.sca.io.OptionalData;
import dev.sca.io.internal.draft.Unit.Dimension;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * What a table's column or a graph's attribute can stand for. A field has the names that always
 * stand for it, best first, and a pattern for names that do so only if the values fit.
 */
public enum Field {
  ID(
      Type.NAME,
      "id name linkid linkname fibreid fiberid demandid demandname nodeid nodename groupid"
          + " groupname srlgid srgid riskgroup srlg srg group duct toplink iplink lightpath router"
          + " node link fibre fiber span label code",
      "(circuit|span|segment|trunk|service|flow|edge|router|device|host|site|node|pop|link|demand"
          + "|lightpath|iplink)(id|name|code|ref|no|number)|circuit|segment|trunk|device|clli|cid"),
  FROM(
      Type.NAME,
      "from source src aend enda origin fromnode sourcenode srcnode nodea anode sitea asite"
          + " fromsite sourcesite node1 site1 start ingress a u",
      end("a|1|from|source|src|origin|orig|start|ingress|near|local|head")),
  TO(
      Type.NAME,
      "to target destination dest dst zend bend endb endz tonode targetnode destinationnode dstnode"
          + " nodeb nodez bnode znode siteb sitez bsite zsite tosite targetsite destinationsite"
          + " node2 site2 end egress b z v",
      end("b|z|2|to|target|destination|dest|dst|egress|far|remote|tail")
          + "|end(node|site|city|location)"),
  VOLUME(
      Type.RATE,
      "volume traffic demand bandwidth amount value demandvalue trafficvolume gbps mbps bw rate",
      ".*(traffic|demand|volume|bandwidth|bitrate).*(?<!id|no|number|class|type|growth|priority)"),
  PERIOD(
      Type.NAME,
      "period hour periodid periodname timeperiod timeofday hourofday busyhour",
      "time|timestamp|datetime|timeslot|interval|snapshot"),
  PERIOD_VOLUME(Type.RATE, "periodvolume"),
  COST(Type.PRICE, "cost unitcost costperunit price linkcost unitprice priceperunit"),
  LENGTH(
      Type.LENGTH,
      "length distance dist km lengthkm distancekm linklength",
      "(?!max|min).*(?<!wave)(length|distance)|len|mileage"),
  ROUTE(
      Type.LIST,
      "route path workingpath fibreroute fiberroute via links fibres fibers members",
      "(fibre|fiber|optical|physical|working|primary|site|node)(route|path)|routing|hops|spans|segments|(hop|via|segment|span|fibre|fiber|link|leg)\\d{1,2}"),
  LINKS(
      Type.LIST,
      "links fibres fibers members route path via link linkid fibre fiber fibreid fiberid span",
      "(member)?(link|fibre|fiber|span|circuit|segment)(s|ids?|names?)?\\d{0,2}|member\\d{0,2}|cables"),
  NODES(Type.LIST, "nodes sites node nodeid site"),
  TOP_LINKS(
      Type.LIST,
      "toplinks iplinks lightpaths toplink iplink lightpath",
      "(toplink|iplink|lightpath)(ids?|names?)"),
  ROUTERS(Type.LIST, "routers topnodes router topnode", "(router|topnode)(ids?|names?)"),
  RISK_GROUPS(
      Type.LIST,
      "riskgroups",
      "(shared|link|fibre|fiber)?(srlg|srg|risk(link)?group|sharedrisk|duct|conduit|trench)s?(ids?|names?|list|no|numbers?|values?|groups?|membership)?\\d{0,2}|cable(id|name|no|number)"
          + "|"
          + end("(line)?cards?(a|b|z|1|2)?|(a|b|z|from|to|source|target)(end|side)?(line)?card")),
  TWIN(Type.NAME, "twin reverse reverseid reverselink pair pairid bidirectionalpairid"),
  SITE(Type.NAME, "site location pop city", "(site|location|pop)(id|name|code)"),
  X(Type.NUMBER, "x longitude lon lng long"),
  Y(Type.NUMBER, "y latitude lat"),
  LAYER(Type.NAME, "layer"),
  INSTALLED(Type.RATE, "installed installedcapacity existingcapacity installedbandwidth"),
  CEILING(Type.RATE, "ceiling maxcapacity maximumcapacity"),
  MODULES(Type.LIST, "modules"),
  FIXED_COST(Type.PRICE, "fixedcost"),
  INSTALLED_CHANNELS(Type.NUMBER, "installedchannels"),
  METRIC(Type.NUMBER, "metric igpmetric isismetric ospfmetric ospfcost igpcost"),
  REVERSE_METRIC(Type.NUMBER, "reversemetric metricback returnmetric reverseigpmetric"),
  TRANSIT(Type.NAME, "transit istransit"),
  DIVERSE_GROUP(Type.NAME, "diversegroup diversitygroup disjointgroup"),
  MAX_UTILISATION(
      Type.SHARE,
      "maxutilisation maxutilization utilisationlimit utilizationlimit maximumutilisation"
          + " maximumutilization maxutil maxfill"),
  MTBF(Type.TIME, "mtbf mttf", time("mt[bt]f|meantime(between|to)failures?(mt[bt]f)?")),
  MTTR(Type.TIME, "mttr", time("mttr|(mean)?(timetorepair|repairtime)(mttr)?")),
  AVAILABILITY(
      Type.SHARE,
      "availability uptime",
      "(link|fibre|fiber|span|circuit|node|site|router)?(availability|avail|uptime)(pct|percent)?"),
  UNIT(
      Type.NAME,
      "unit units uom currency",
      ".*(units?|unitofmeasure(ment)?|uom|currency)(?<!(per|business|org|rack)units?)"),
  COUNT(Type.NUMBER, "count quantity qty"),
  STATUS(
      Type.NAME,
      "status",
      "(admin|oper|operational|operating|lifecycle|service|link|fibre|fiber|span|cable|circuit|node|site|router|demand)?(status|state)|lifecycle"),
  HOP(
      Type.NUMBER,
      "hop seq sequence order position step",
      "(hop|seq|sequence|segment|leg)(no|nr|num|number|index|order|seq)|index"),
  CLASS(Type.NAME, "class serviceclass classofservice cos"),
  POLICY(
      Type.NAME,
      "policy restoration protection",
      "(protection|restoration|resilienc[ey])(type|scheme|mode|level|policy)?|protected"),
  MAX_HOPS(Type.NUMBER, "maxhops hoplimit maxbackuphops backupmaxhops"),
  MAX_LENGTH(Type.LENGTH, "maxlength maxdistance maxbackuplength backupmaxlength"),
  MAX_STRETCH(Type.NUMBER, "maxstretch maxbackupstretch backupmaxstretch"),
  MAX_WORKING_HOPS(Type.NUMBER, "maxworkinghops workingmaxhops workinghoplimit"),
  MAX_WORKING_LENGTH(
      Type.LENGTH,
      "maxworkinglength workingmaxlength maxworkingdistance workingmaxdistance workinglengthlimit"),
  MAX_WORKING_STRETCH(Type.NUMBER, "maxworkingstretch workingmaxstretch");

  /** The limits on a demand's paths. */
  public static final ImmutableList<Field> LIMITS =
      ImmutableList.of(
          MAX_HOPS,
          MAX_LENGTH,
          MAX_STRETCH,
          MAX_WORKING_HOPS,
          MAX_WORKING_LENGTH,
          MAX_WORKING_STRETCH);

  /** What a field's values are. */
  public enum Type {
    NAME,
    LIST,
    NUMBER,
    PRICE,
    RATE,
    LENGTH,
    SHARE,
    TIME
  }

  /** The rank of a header that only matches a field's pattern. */
  public static final int LOOSE = 1000;

  private final Type type;
  private final ImmutableList<String> names;
  private final Pattern pattern;

  Field(Type type, String names) {
    this(type, names, "(?!)");
  }

  Field(Type type, String names, String pattern) {
    this.type = type;
    this.names = ImmutableList.copyOf(Splitter.on(' ').split(names));
    this.pattern = Pattern.compile(pattern);
  }

  /** Returns the pattern of an end of a link, such as "Side A" or "Z location name". */
  private static String end(String side) {
    String nouns =
        "(side|end|site|node|location|loc|pop|city|router|device|point|station|office|host|name|id"
            + "|code|clli|termination){0,3}";
    return nouns + "(" + side + ")" + nouns;
  }

  private static String time(String name) {
    return "(link|fibre|fiber|node|site|router|group|card)?("
        + name
        + ")(in)?("
        + Unit.TIMES
        + ")?";
  }

  /** Returns whether a header is enough, whatever the values below it are. */
  public boolean isSurely(Header header) {
    // "Metric" also heads columns of words, such as the name of what a row measures.
    return type == Type.TIME || rank(header) < (this == METRIC ? 1 : LOOSE);
  }

  public Type type() {
    return type;
  }

  /** Returns what this field's figures measure, if a title may give their unit. */
  Optional<Dimension> dimension() {
    return Optional.ofNullable(
        switch (this == MODULES ? Type.RATE : type) {
          case RATE -> Dimension.RATE;
          case LENGTH -> Dimension.LENGTH;
          case PRICE -> Dimension.MONEY;
          default -> null;
        });
  }

  public boolean isNumeric() {
    return type != Type.NAME && type != Type.LIST;
  }

  public List<String> names() {
    return names;
  }

  /** Returns how well a header names this field: 0 if the caller said so, and -1 if it does not. */
  public int rank(Header header) {
    if (header.isDeclared()) {
      return header.declared() == this ? 0 : -1;
    }
    int listed = listed(header);
    if (listed >= 0) {
      return listed + 1;
    }
    boolean loose = pattern.matcher(isNumeric() ? header.stem() : header.plain()).matches();
    return loose && !(isNumeric() && Arrays.stream(values()).anyMatch(f -> f.listed(header) >= 0))
        ? LOOSE
        : -1;
  }

  private int listed(Header header) {
    int index = names.indexOf(header.plain());
    if (index >= 0 || header.stem().equals(header.plain()) || !(isNumeric() || this == MODULES)) {
      return index;
    }
    boolean onlyUnit =
        header.stem().isEmpty()
            && !header.units().isPerUnit()
            && (this == VOLUME
                ? header.unit(Dimension.RATE).filter(unit -> !unit.isOpaque()).isPresent()
                : this == LENGTH && header.unit(Dimension.LENGTH).isPresent());
    return onlyUnit ? names.size() : names.indexOf(header.stem());
  }

  public boolean matches(Header header) {
    return rank(header) >= 0;
  }

  /** Returns what must be asked for, if a header stands for this field only on request. */
  public Optional<OptionalData> onRequest(Header header) {
    if (header.isDeclared()) {
      return Optional.empty();
    }
    return this == COST && header.stem().equals("weight")
        ? Optional.of(OptionalData.COSTS)
        : this == INSTALLED && header.stem().matches("(link)?(capacity|bandwidth)")
            ? Optional.of(OptionalData.INSTALLED)
            : Optional.empty();
  }

  /** Returns the first field that a header names. */
  public static Optional<Field> of(Header header) {
    return Arrays.stream(values()).filter(field -> field.matches(header)).findFirst();
  }
}
