using static CfiSim.Tests.Counts.Survey;

namespace CfiSim.Tests.Counts;

/// <summary>
/// The survey in layouts that are easy to misread. A line "# Name" begins a workbook's sheet. Those named "hourly" have
/// no times.
/// </summary>
internal static class UnusualLayouts
{
    private static readonly string[] Movements = Names.Split(',');

    private static string OverTurns(string turns) =>
        $",{Each(a => Bound[a] + new string(',', turns.Count(c => c == ',')), 4)}\n" + $"Time,{Each(_ => turns, 4)}\n";

    private static string Wide(Func<int, int, int> count) =>
        $"Time,{Names}\n" + Quarters(q => $"{At(q)},{Each(m => count(q, m))}");

    private static string Rows(Func<int, int, string> cellsOfApproach) =>
        Quarters(q => $"{At(q)},{Each(a => cellsOfApproach(q, a), 4)}");

    private static string List(Func<int, int, string> line) => Quarters(q => Lines(12, m => line(q, m)));

    private static string Across(Func<int, string> cell) => Each(cell, 8);

    public static Dictionary<string, string> Texts { get; } =
        new()
        {
            ["ranges across, with a sum"] =
                $"Mill Road\nApproach,Turn,{Across(q => $"{At(q, "HHmm")}-{At(q + 1, "HHmm")}")},2 hr Sum\n"
                + Lines(12, m =>
                    $"{(m % 3 == 0 ? Bound[m / 3] : "")},{Turns[m % 3]},{Across(q => $"{All(q, m)}")},"
                    + Enumerable.Range(0, 8).Sum(q => All(q, m))
                ),
            ["digits across, in blocks"] = Lines(4, a =>
                $"{Bound[a]}\n,{Across(q => At(q, "HHmm"))}\n"
                + Lines(3, t => $"{Turns[t]},{Across(q => $"{All(q, 3 * a + t)}")}")
            ),
            ["classes across, in a workbook"] =
                $"# Counts\nSite,Class,Movement,{Across(q => At(q, "h:mm tt"))}\n"
                + Lines(12, m =>
                    $"7,Cars,{Movements[m]},{Across(q => $"{Cars(q, m)}")}\n"
                    + $"7,Lorries,{Movements[m]},{Across(q => $"{Heavy(q, m)}")}"
                ),
            ["starts and ends across"] =
                $"From,{Across(q => At(q))}\nTo,{Across(q => At(q + 1))}\n"
                + Lines(12, m => $"{Movements[m]},{Across(q => $"{All(q, m)}")}"),
            ["rates by a row of units"] =
                OverTurns("L,T,R")
                + $"hh:mm,{Each(_ => "vph")}\n"
                + Quarters(q => $"{At(q)},{Each(m => 4 * All(q, m))}"),
            ["rates by a fact"] = "Site:,Mill\nUnits:,vehicles per hour\n" + Wide((q, m) => 4 * All(q, m)),
            ["rates by a title"] =
                "15-minute counts expressed as equivalent hourly flows\n" + Wide((q, m) => 4 * All(q, m)),
            ["rates by their multiples of four"] = "Hourly volumes\n" + Wide((q, m) => 4 * All(q, m)),
            ["rates by a note"] = Wide((q, m) => 4 * All(q, m)) + "\nAll values are in veh/hr",
            ["rates in a list"] =
                "Time,Movement,Flow\n,,veh/h\n" + List((q, m) => $"{At(q)},{Movements[m]},{4 * All(q, m)}"),
            ["an unknown class under each turn"] =
                $",{Each(a => Bound[a] + ",,,,,", 4)}\n,{Each(m => Turns[m % 3] + ",")}\n"
                + $"Time,{Each(_ => "Cars,Tuk-tuks")}\n"
                + Quarters(q => $"{At(q)},{Each(m => $"{All(q, m) - 2},2")}"),
            ["an unknown class in each heading"] =
                $"Time,{Each(m => $"{Movements[m]} jeepney,{Movements[m]} car")}\n"
                + Quarters(q => $"{At(q)},{Each(m => $"{q % 3},{All(q, m) - q % 3}")}"),
            ["an unknown class after the others"] =
                "Time,Movement,Car,Van,Matatu,Speed\n"
                + List((q, m) => $"{At(q)},{Movements[m]},{All(q, m) - 3},1,2,{40 + q}"),
            ["a slip lane"] =
                OverTurns("Left,Through,Right,Slip lane")
                + Rows((q, a) => $"{All(q, 3 * a)},{All(q, 3 * a + 1)},{All(q, 3 * a + 2) - 4},4"),
            ["a slip lane on the left"] =
                OverTurns("Slip,L,T,R")
                + Rows((q, a) => $"4,{All(q, 3 * a) - 4},{All(q, 3 * a + 1)},{All(q, 3 * a + 2)}"),
            ["a channelised turn"] =
                $"Time,{Names},EBR channelized\n"
                + Quarters(q => $"{At(q)},{Each(m => All(q, m) - (m == 8 ? q : 0))},{q}"),
            ["ends by a heading"] =
                $"Time (end of interval),{Names}\n" + Quarters(q => $"{At(q + 1)},{Each(m => All(q, m))}"),
            ["ends by a title"] =
                "Each time marks the close of its quarter\nTime,Movement,Count\n"
                + List((q, m) => $"{At(q + 1)},{Movements[m]},{All(q, m)}"),
            ["ends under To"] = $"To,{Names}\n" + Quarters(q => $"{At(q + 1, "HHmm")},{Each(m => All(q, m))}"),
            ["PM once, after a morning"] =
                $"Time,{Names}\n7:00 AM,{Each(_ => 1)}\n7:15,{Each(_ => 2)}\n"
                + Quarters(q => $"{At(q, q == 0 ? "h:mmtt" : "h:mm")},{Each(m => All(q, m))}"),
            ["PM once, in a workbook"] =
                $"# Counts\nTime,{Names}\n"
                + Quarters(q => $"{At(q, q == 0 ? "h:mm tt" : "h:mm")},{Each(m => All(q, m))}"),
            ["PM once, in its own column"] =
                $",Time,{Names}\n" + Quarters(q => $"{(q == 0 ? "PM" : "")},{At(q, "h:mm")},{Each(m => All(q, m))}"),
            ["PM once, in a list"] =
                "Movement,Time,Count\n"
                + Lines(12, m => Quarters(q => $"{Movements[m]},{At(q, q + m == 0 ? "h:mm tt" : "h:mm")},{All(q, m)}")),
            ["no PM, after a morning"] =
                $"Time,{Names}\n7:00,{Each(_ => 1)}\n7:15,{Each(_ => 2)}\n"
                + Quarters(q => $"{At(q, "h:mm")},{Each(m => All(q, m))}"),
            ["each movement written once"] =
                "Movement,Time,Count\n"
                + Lines(12, m => Quarters(q => $"{(q == 0 ? Movements[m] : "")},{At(q)},{All(q, m)}")),
            ["approach and turn written once"] =
                "Time,Direction,Turn,Cars,Buses\n"
                + Lines(12, m =>
                    Quarters(q =>
                        $"{At(q)},{(q + m % 3 == 0 ? Ways[m / 3] : "")},{(q == 0 ? Turns[m % 3] : "")},"
                        + $"{Cars(q, m)},{Heavy(q, m)}"
                    )
                ),
            ["a sheet of an unknown class"] =
                $"# Jitneys\n{Wide((_, _) => 2)}\n# Lights\n{Wide((q, m) => Cars(q, m) - 2)}\n# HGV\n{Wide(Heavy)}",
            ["a sheet of an unknown total"] = $"# Cars\n{Wide(Cars)}\n# Trucks\n{Wide(Heavy)}\n# Yhteensa\n{Wide(All)}",
            ["a block of an unknown class"] = $"Cars\n{Wide((q, m) => All(q, m) - 2)}\nJitneys\n{Wide((_, _) => 2)}",
            ["car units in a column"] =
                "Time,Movement,Cars,HGV,Total PCE\n"
                + List(
                    (q, m) => $"{At(q)},{Movements[m]},{Cars(q, m)},{Heavy(q, m)},{Cars(q, m) + 2.5 * Heavy(q, m):0.0}"
                ),
            ["car units in unknown words"] =
                $"Time,Class,{Names}\n"
                + Quarters(q =>
                    $"{At(q)},Car,{Each(m => Cars(q, m))}\n,Bus,{Each(m => Heavy(q, m))}\n"
                    + $",Ekvivalent,{Each(m => Cars(q, m) + 2 * Heavy(q, m))}"
                ),
            ["S for straight"] = OverTurns("L,S,R") + Rows(Approach),
            ["S for straight, in rows"] =
                "Time,Approach,L,S,R\n" + Quarters(q => Lines(4, a => $"{At(q)},{Ways[a]},{Approach(q, a)}")),
            ["S for straight, in a list"] =
                "Time,Direction,Turn,Count\n" + List((q, m) => $"{At(q)},{Ways[m / 3]},{"LSR"[m % 3]},{All(q, m)}"),
            ["through headed by its direction"] =
                $"Time,{Each(a => $"{Ways[a]}L,{Ways[a]},{Ways[a]}R", 4)}\n" + Rows(Approach),
            ["an unknown approach in rows"] =
                "Time,Approach,L,T,R\n"
                + Quarters(q => Lines(4, a => $"{At(q)},{Ways[a]},{Approach(q, a)}") + $"\n{At(q)},Unknown,1,2,3"),
            ["a fifth, unnamed approach"] =
                $"Approach,L,T,R\nNB,9,9,9\nStray,1,1,1\n,{Each(a => Bound[a] + ",,", 4)},Stray\n"
                + $",{Each(_ => "L,T,R", 5)}\n"
                + Quarters(q => $"{At(q)},{Each(m => All(q, m))},1,2,3"),
            ["numbered turns, with hourly sheets"] =
                "# All Motors "
                + $"hr.\nTime,{Each(a => $"{Ways[a][0]}.B. on", 4)},Total\n4:00-5:00,1,2,3,4,10\n5:00-6:00,1,2,3,4,10\n"
                + $"# 15' all Motors\n{Numbered(All, "Mill & Quay")}\n# 15-min. "
                + $"Cars\n{Numbered(Cars, "Mill & Quay St")}\n"
                + $"# 15 Min. Heavy Vehicles\n{Numbered(Heavy, "Mill & Quay")}\n# 15-min "
                + $"Bicycle\n{Numbered((q, _) => q % 2, "")}\n"
                + $"# Cars by the hour\nTime,{Names}\n16:00,{Each(_ => 70)}\n17:00,{Each(_ => 80)}",
            ["numbered movements"] =
                $",{Each(a => Bound[a] + ",,", 4)}\nTime,{Each(m => $"({m + 1}) {Turns[m % 3]}")}\n" + Rows(Approach),
            ["a sheet of pupils"] =
                $"# Cars & Peds\n{ByLeg(Cars)}\n# Trucks & Bikes\n{ByLeg(Heavy)}\n# Students\n{ByLeg((q, _) => q % 2)}",
            ["a sheet of unknown people"] = $"# Cars Trucks\n{ByLeg(All)}\n# Joggers\n{ByLeg((_, _) => 0)}",
            ["a title that mentions people"] = "Turning Movement / Pedestrian Count\n" + ByLeg(All),
            ["a title of people over one leg"] = ",,,,Pedestrians\n" + OverTurns("Left,Thru,Right") + Rows(Approach),
            ["hourly movement codes"] =
                "name,osm_node_id,node_id,capacity,movement_str,type,vol,free_speed\n"
                + Lines(12, m => $",99,4,1800,{Movements[m]},{Turns[m % 3]},{Hour(m)},35"),
            ["hourly codes and counts in unknown words"] =
                "ref,kode,antall\n" + Lines(12, m => $"{m},{Movements[m]},{Hour(m)}"),
            ["counts in unknown words"] =
                "Time,Leg,Turn,Observed\n" + List((q, m) => $"{At(q)},{Legs[m / 3]},{Turns[m % 3]},{All(q, m)}"),
            ["French classes"] =
                $"Heure,Minute,Banque,Catégorie de véhicule,{Names}\n"
                + Quarters(q =>
                    $"{At(q, "H,m")},0,Voitures,{Each(m => Cars(q, m) - 1)}\n{At(q, "H,m")},1,Camions "
                    + $"légers,{Each(_ => 1)}\n"
                    + $"{At(q, "H,m")},2,Camions "
                    + $"articulés,{Each(m => Heavy(q, m))}\n{At(q, "H,m")},3,Vélos,{Each(_ => 5)}\n"
                    + $"{At(q, "H,m")},4,Non utilisé,{Each(_ => 0)}"
                ),
            ["hourly matrix, origins across"] =
                $",{Each(a => $"From {Legs[a]}", 4)},Total\n"
                + Lines(4, to => $"To {Legs[to]},{Each(from => Cell(from, to, Hour), 4)},"),
            ["hourly matrix of initials"] =
                $"O\\D,{Each(a => Legs[a][0], 4)}\n"
                + Lines(4, from => $"{Legs[from][0]},{Each(to => Cell(from, to, Hour), 4)}"),
            ["a matrix for each time"] =
                $"Time,Origin,{Each(a => $"{Legs[a]} leg", 4)}\n"
                + Quarters(q =>
                    Lines(4, from => $"{At(q)},{Legs[from]},{Each(to => Cell(from, to, m => All(q, m)), 4)}")
                ),
            ["pairs with hyphens"] = $"Time,{Each(m => $"{Legs[m / 3][0]}-{Exits[m]}")}\n" + Rows(Approach),
            ["pairs in a list"] =
                "Time,OD,Count\n" + List((q, m) => $"{At(q)},{Legs[m / 3][0]}-{Exits[m]},{All(q, m)}"),
            ["arrows in a list"] =
                "Time,Route,Count\n" + List((q, m) => $"{At(q)},{Legs[m / 3]} → {Exits[m]},{All(q, m)}"),
            ["hourly SIDRA summary"] =
                "Mov ID,Turn,Demand Flows,,Deg. Satn,Average Delay\n,,Total,HV,,\n,,veh/h,%,v/c,sec\n"
                + Lines(4, a =>
                    $"{Legs[a]}: Mill Road\n"
                    + Lines(3, t => $"{3 * a + t + 1},{"LTR"[t]}{"212"[t]},{Hour(3 * a + t)},5.0,0.61,21.5")
                    + $"\nApproach,,{Hour(3 * a) + Hour(3 * a + 1) + Hour(3 * a + 2)},5.0,0.61,20.1"
                ),
            ["hourly capacity report"] =
                $"HCM 6th Signalized Intersection Summary\n12: Mill Rd & Quay St,,,03/24/2026\nMovement,,{Names}\n"
                + $"Lane Configurations,,{Each(m => m % 3 == 1 ? "<2>" : "1")}\nTraffic Volume (veh/h),,{Each(Hour)}\n"
                + $"Future Volume (veh/h),,{Each(Hour)}\nInitial Q (Qb) veh,,{Each(_ => 0)}\nWork Zone On "
                + $"Approach,,{Each(_ => "No")}\n"
                + $"Adj Flow Rate veh/h,,{Each(m => Hour(m) + 20)}\nTurn Type,,{Each(_ => "Prot")}\nGrp Volume(v) "
                + $"veh/h,,{Each(_ => 9)}\n"
                + "Timer - Assigned Phs,,1,2,3,4\nIntersection Summary\nHCM 6th Ctrl Delay,,,31.2",
            ["a sheet for each leg"] = Lines(4, a =>
                $"# Mill Rd from {Legs[a]}\nStart,Left,Ahead,Right\n" + Quarters(q => $"{At(q)},{Approach(q, a)}")
            ),
            ["a sheet for each movement"] = Lines(12, m =>
                $"# {Movements[m]}\nTime,Cars,Trucks\n" + Quarters(q => $"{At(q)},{Cars(q, m)},{Heavy(q, m)}")
            ),
            ["numbered lanes"] = OverTurns("Left,Thru 1,Thru 2,Right") + Rows(InTwoLanes),
            ["named lanes"] = OverTurns("Left,Through (inner),Through (kerb lane),Right") + Rows(InTwoLanes),
            ["lanes under one heading"] = OverTurns("Left,Thru,Thru,Right") + Rows(InTwoLanes),
            ["lanes beside their total"] =
                $"Time,{Names},SBL lane 1,SBL lane 2\n"
                + Quarters(q => $"{At(q)},{Each(m => All(q, m))},2,{All(q, 3) - 2}"),
            ["turns named for their streets"] =
                OverTurns("Left to Oak St,Ahead to Elm St,Right to Ash St") + Rows(Approach),
        };

    private static string InTwoLanes(int q, int a) =>
        $"{All(q, 3 * a)},{q + 1},{All(q, 3 * a + 1) - q - 1},{All(q, 3 * a + 2)}";

    private static string Cell(int from, int to, Func<int, int> count) =>
        Exits.IndexOf(Legs[to][0], 3 * from, 3) is >= 0 and var m ? $"{count(m)}" : "-";

    /// <summary>The last approach's total is headed as a turn by mistake, and the clock has no AM or PM.</summary>
    private static string Numbered(Func<int, int, int> count, string place) =>
        $"Location:,{place}\nDirection,{Each(a => $"{Ways[a][0]}.B. on,,,", 4)}\n"
        + $"Street,{Each(_ => "West Mill St.,,,", 4)}\n"
        + $",{Each(a => $"approach {a + 1},,,", 4)}\n"
        + $",{Each(a => $"{a + 1}L,{a + 1}T,{a + 1}R,{(a < 3 ? "Tot." : "4R")}", 4)}\n"
        + $"11:30-11:45,{Each(_ => 0, 16)}\n11:45-12:00,{Each(_ => 0, 16)}\n"
        + Quarters(q =>
            $"{At(q, "h:mm")}-{At(q + 1, "h:mm")},"
            + Each(a => $"{Each(t => count(q, 3 * a + t), 3)},{Enumerable.Range(3 * a, 3).Sum(m => count(q, m))}", 4)
        );
}
