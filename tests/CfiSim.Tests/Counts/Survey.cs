using System.Globalization;

namespace CfiSim.Tests.Counts;

/// <summary>One invented count, from 16:00 to 18:00 on 24 March 2026, written out in each layout that people have.</summary>
internal static class Survey
{
    public const string Names = "NBL,NBT,NBR,SBL,SBT,SBR,EBL,EBT,EBR,WBL,WBT,WBR";

    /// <summary>The peak hour is the four quarters from 16:45, with 6 + 9 + 8 + 7 = 30 of these units.</summary>
    private static readonly int[] Swell = [3, 4, 5, 6, 9, 8, 7, 4];
    public static readonly string[] Ways = ["NB", "SB", "EB", "WB"],
        Bound = ["Northbound", "Southbound", "Eastbound", "Westbound"];
    public static readonly string[] Legs = ["South", "North", "West", "East"],
        Turns = ["Left", "Thru", "Right"];

    /// <summary>The leg that each movement leaves by.</summary>
    public static readonly string Exits = "WNEESWNESSWN";

    /// <summary>In the peak hour.</summary>
    public static IEnumerable<double> Volumes => Enumerable.Range(0, 12).Select(m => 30.0 * (m + 3) + 4 * (m % 4));

    public static IEnumerable<double> HeavyShares => Volumes.Select((volume, m) => 4 * (m % 4) / volume);

    /// <summary>Those named "classes" tell heavy vehicles apart, and those named "hourly" have no times.</summary>
    public static Dictionary<string, string> Layouts { get; } =
        new()
        {
            ["hourly plain"] = $"{Names}\n{Each(Hour)}",
            ["hourly with titles and units"] =
                $"Mill Road study\nDate:,2026-03-24\n\nNote,{Each(m => $"{Ways[m / 3]} {Turns[m % 3]}")},Total\n"
                + $",{Each(_ => "veh/h")}\nok,{Each(Hour)},3136",
            ["hourly by approach"] =
                "Approach,Right turn,Through,Left turn,Total\n"
                + Lines(4, a => $"{Legs[a]} leg,{Hour(3 * a + 2)},{Hour(3 * a + 1)},{Hour(3 * a)},9")
                + "\nTotal,1,2,3,6",
            ["hourly by approach under no heading"] = ",LT,TH,RT\n" + Lines(4, a => $"{Bound[a]},{Each(t => Hour(3 * a + t), 3)}"),
            ["hourly by turn"] = "Movement,NB,SB,EB,WB\n" + Lines(3, t => $"{Turns[t]},{Each(a => Hour(3 * a + t), 4)}"),
            ["hourly by movement"] = "movement,volume\n" + Lines(12, m => $"{Names.Split(',')[m]},{Hour(m)}"),
            ["hourly from leg to leg"] = "from,to,count\n" + Lines(12, m => $"{Legs[m / 3][0]},{Exits[m]},{Hour(m)}"),
            ["hourly Synchro network"] =
                "[Network]\nNetwork Settings\nRECORDNAME,DATA\nUTDFVERSION,8\n\n[Links]\nLink Data\nRECORDNAME,INTID,NB,SB,EB,WB,NE\n"
                + "Name,7,Mill Rd,Mill Rd,Quay St,Quay St,\nName,70,Mill Rd,,,,\n\n[Lanes]\nLane Group "
                + $"Data\nRECORDNAME,INTID,NBL2,{Names},NEL,NET,PED,HOLD\n"
                + $"Lanes,7,,{Each(_ => 2)},,,,\nVolume,7,,{Each(Hour)},,,,\nLane Group "
                + $"Flow,7,,{Each(m => Hour(m) + 9)},,,,\nVolume,70,,{Each(_ => "")},,,,\n\n"
                + "[Phases]\nPhasing Data\nRECORDNAME,INTID,D1,D2\nMinGreen,7,5,15",
            ["Synchro intervals"] =
                $"Turning Movement Count\n15 Minute Counts\nDATE,TIME,INTID,{Names}\n"
                + Quarters(q => $"3/24/2026,=\"{At(q, "HHmm")}\",7,{Each(m => All(q, m))},"),
            ["shuffled with ranges"] =
                $"Interval,{Names.ToLowerInvariant()}\n"
                + Quarters(i => $"{At(i * 3 % 8, "h:mm")}-{At(i * 3 % 8 + 1, "h:mm tt")},{Each(m => All(i * 3 % 8, m))}"),
            ["ends of intervals"] =
                $"Period ending,{Names}\n"
                + Quarters(q => $"{At(q + 1)},{Each(m => All(q, m))}" + (q % 4 == 3 ? $"\nHourly Total,{Each(_ => 999)}\n" : "")),
            ["hours and minutes apart"] =
                $"Year,Month,Day,Hour,Minute,{Names}\n" + Quarters(q => $"2026,3,24,{At(q, "H,m")},{Each(m => All(q, m))}"),
            ["legs over turns"] =
                ByLeg(All) + "\n\nPeak hour\n" + LegHeader + Lines(4, i => LegRow(i + 3, All)) + $"\nTOTAL,{Each(_ => 500, 16)}\nPHF,0.83",
            ["street, leg and direction over turns"] =
                $"Study Name,Mill Road\nLeg,{Each(a => $"{Legs[3 - a]} Ave,,,,", 4)}\nDirection,{Each(a => $"{Bound[a]},,,,", 4)}\n"
                + $"Start Time,{Each(_ => "Left,Thru,Right,U-Turn,App Total", 4)},Int Total\n"
                + Quarters(q => $"{At(q, "yyyy-MM-dd HH:mm")},{Each(a => $"{Approach(q, a)},0,99", 4)},999")
                + $"\nGrand Total,{Each(_ => 1, 21)}\n% Approach,{Each(_ => "5%", 20)}\nBuses,{Each(_ => 2, 21)}",
            ["centred titles"] =
                $",{Each(a => $",{Bound[a]},", 4)}\nTime,{Each(_ => "LEFT TURN,THROUGH,RIGHT TURN", 4)}\n"
                + Quarters(q => $"{At(q)},{Each(m => All(q, m))}"),
            ["pasted from a web page"] =
                $"{Each(a => Bound[a], 4)},\n{Each(_ => "L,T,R,Total", 4)},Vehicle Total\n"
                + Quarters(q => $"{At(q, "h:mm tt")},{Each(a => $"{Approach(q, a)},99", 4)},999")
                + $"\nTotal,{Each(_ => 5000, 17)}",
            ["initials under lanes"] =
                $"Location:,Mill Rd & Quay St,,,Project ID:,26-001\nData - Total\nNS/EW "
                + $"Streets:,{Each(_ => "Mill Rd,,,", 4)}\nPM,{Each(a => $"{Bound[a].ToUpperInvariant()},,,", 4)}\n"
                + $",{Each(_ => "1,2,0.5,0", 4)}\n,{Each(a => Each(t => $"{Ways[a][0]}{"LTRU"[t]}", 4), 4)},TOTAL\n"
                + Quarters(q => $"{At(q, "h:mm tt")},{Each(a => $"{Approach(q, a)},0", 4)},999")
                + $"\n,{Each(a => Each(t => $"{Ways[a][0]}{"LTRU"[t]}", 4), 4)},TOTAL\nTOTAL VOLUMES :,{Each(_ => 700, 17)}\nPEAK HR "
                + $":,,04:45 PM - 05:45 PM\nPEAK HR VOL :,{Each(_ => 400, 17)}",
            ["a block for each approach"] = Lines(4, a =>
                $"{Bound[a]}\nTime,Left,Thru,Right\n" + Quarters(q => $"{At(q)},{Approach(q, a)}")
            ),
            ["a row for each approach, merged times"] =
                "Time,Direction,L,T,R\n" + Quarters(q => Lines(4, a => $"{(a == 0 ? At(q) : "")},{Ways[a]},{Approach(q, a)}")),
            ["classes in columns"] = ClassColumns(a => Ways[a].ToLowerInvariant()),
            ["classes in columns by leg"] = ClassColumns(a => $"{Legs[a].ToLowerInvariant()[0]}_appr"),
            ["classes under three rows"] =
                $",{Each(a => Bound[a] + ",,,,,,,,", 4)}\nTime,{Each(m => Turns[m % 3] + ",,")}\n,{Each(_ => "Cars,Trucks,Total")}\n"
                + Quarters(q => $"{At(q)},{Each(m => $"{Cars(q, m)},{Heavy(q, m)},{All(q, m)}")}"),
            ["classes in blocks"] =
                $"Groups Printed- Cars - Trucks\n{ByLeg(All)}\nGroups Printed- Cars\n{ByLeg(Cars)}\nGroups Printed- "
                + $"Trucks\n{ByLeg(Heavy)}\nBicycles\n{ByLeg((_, _) => 3)}",
            ["classes in rows beside their total"] =
                $"Time,Class,{Names}\n"
                + Quarters(q =>
                    $"{At(q)},Lights,{Each(m => Cars(q, m))}\n,Articulated Trucks,{Each(m => Heavy(q, m))}\n,Bicycles on "
                    + $"Road,{Each(_ => 1)}\n,Total,{Each(m => All(q, m) + 1)}"
                ),
            ["classes in a long list"] =
                "study_name,timestamp,classification,entry_dir_name,entry_name,exit_dir_name,movement,volume\n"
                + Quarters(q => Lines(12, m =>
                    {
                        string Row(string vehicles, int count) =>
                            count == 0
                                ? ""
                                : $"Mill / Quay,{At(q, "yyyy-MM-ddTHH:mm:ss.fff")}-05:00,{vehicles},{Legs[m / 3][0]},West "
                                    + $"Rd,{Exits[m]},{Turns[m % 3]},{count}\n";
                        return Row("Light", Cars(q, m) - 2)
                            + Row("WorkVan", 2)
                            + Row("SingleUnitTruck", Heavy(q, m))
                            + Row("Bicycle", 4)
                            + $"Mill / Quay,{At(q, "yyyy-MM-ddTHH:mm:ss")}-05:00,Pedestrian,N,,,cw,{m + 1}";
                    })),
            ["classes by a flag"] =
                "Row ID,Device ID,Read Date,Intersection Name,Direction,Movement,Heavy Vehicle,Volume,Speed "
                + "Average,Month,Day,Year,Hour,Minute\n"
                + Lines(12, m =>
                    Quarters(q =>
                        Lines(2, h =>
                            $"a{m}{q}{h},61,{At(q, "MM/dd/yyyy hh:mm:ss tt")},MILL RD / QUAY ST,{Bound[m / 3].ToUpperInvariant()},"
                            + $"{Turns[m % 3].ToUpperInvariant()}{(m % 3 == 1 ? "" : " TURN")},"
                            + $"{(h == 0 ? $"false,{Cars(q, m)}" : $"true,{Heavy(q, m)}")},31.417,3,24,2026,{At(q, "H,m")}"
                        )
                    )
                ),
            ["classes beside each movement"] =
                "Start,End,Movement,Volume,Heavy\n"
                + Quarters(q => Lines(12, m => $"{At(q)},{At(q + 1)},{Names.Split(',')[m]},{All(q, m)},{Heavy(q, m)}")),
        };

    private static string LegHeader =>
        $",{Each(a => $"{Legs[3 - a]} St From {Legs[a]},,,", 4)}\nStart Time,{Each(_ => "Right,Thru,Left,Peds", 4)}\n";

    public static int Cars(int quarter, int movement) => Swell[quarter] * (movement + 3);

    public static int Heavy(int _, int movement) => movement % 4;

    public static int All(int quarter, int movement) => Cars(quarter, movement) + Heavy(quarter, movement);

    public static string ByLeg(Func<int, int, int> count) =>
        "Start Date:,,2026-03-24\nSite Code:,,00417\n" + LegHeader + Quarters(q => LegRow(q, count));

    public static int Hour(int movement) => (int)Volumes.ElementAt(movement);

    private static string LegRow(int q, Func<int, int, int> count) =>
        $"{At(q, "h:mm tt")},{Each(a => $"{Each(t => count(q, 3 * a + 2 - t), 3)},7", 4)}";

    public static string Approach(int q, int approach) => Each(t => All(q, 3 * approach + t), 3);

    private static string ClassColumns(Func<int, string> prefix) =>
        $"_id,count_id,count_date,location_name,px,start_time,end_time,{Each(m => $"{prefix(m / 3)}_cars_{"ltr"[m % 3]}")},"
        + $"{Each(m => $"{prefix(m / 3)}_truck_{"ltr"[m % 3]}")},"
        + $"{Each(m => $"{prefix(m / 3)}_bus_{"ltr"[m % 3]}")},nx_peds,{prefix(0)}_bike\n"
        + Quarters(q =>
            $"{q},88,2026-03-24,Mill Rd / Quay St,5,{At(q, "yyyy-MM-dd HH:mm:ss")}-05,{At(q + 1, "yyyy-MM-dd HH:mm:ss")}-05,"
            + $"{Each(m => Cars(q, m))},{Each(m => Heavy(q, m) / 2)},{Each(m => (Heavy(q, m) + 1) / 2)},40,6"
        );

    public static string At(int quarter, string format = "HH:mm") =>
        new DateTime(2026, 3, 24, 16, 0, 0).AddMinutes(15 * quarter).ToString(format, CultureInfo.InvariantCulture);

    public static string Each<T>(Func<int, T> cell, int count = 12) => string.Join(',', Enumerable.Range(0, count).Select(cell));

    public static string Lines(int count, Func<int, string> line) => string.Join('\n', Enumerable.Range(0, count).Select(line));

    public static string Quarters(Func<int, string> line) => Lines(Swell.Length, line);
}
