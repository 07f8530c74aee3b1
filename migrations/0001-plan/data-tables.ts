/**
 * The tables that hold a plan's data. Blank cells are NULL, and no limit is infinity, 9e999.
 * Things are in order of `position`, so that they can move and keep their ids. Other rows are in order of `id`.
 */
export const DATA_TABLES = `
CREATE TABLE settings (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL CHECK (name <> ''),
  value ANY
) STRICT;
CREATE UNIQUE INDEX settings_key ON settings (name);

CREATE TABLE periods (
  id INTEGER PRIMARY KEY,
  position INTEGER,
  period TEXT NOT NULL CHECK (period <> ''),
  days REAL CHECK (days > 0 AND days < 1e15),
  demand_factor REAL CHECK (demand_factor >= 0 AND demand_factor < 1e15),
  "commit" INTEGER CHECK ("commit" IN (0, 1))
) STRICT;
CREATE UNIQUE INDEX periods_key ON periods (period);

CREATE TABLE materials (
  id INTEGER PRIMARY KEY,
  position INTEGER,
  material TEXT NOT NULL CHECK (material <> ''),
  tag TEXT,
  unit TEXT,
  type TEXT CHECK (type IN ('input', 'intermediate', 'output')),
  capital_cost REAL CHECK (abs(capital_cost) < 1e15),
  handling_factor REAL CHECK (handling_factor >= 0 AND handling_factor < 1e15),
  dwell_factor REAL CHECK (dwell_factor >= 0 AND dwell_factor < 1e15),
  "commit" INTEGER CHECK ("commit" IN (0, 1))
) STRICT;
CREATE UNIQUE INDEX materials_key ON materials (material);

CREATE TABLE material_periods (
  id INTEGER PRIMARY KEY,
  material_id INTEGER NOT NULL REFERENCES materials,
  site_id INTEGER REFERENCES sites,
  period_id INTEGER REFERENCES periods,
  buy_min REAL CHECK (buy_min >= 0 AND buy_min < 1e15),
  buy_max REAL CHECK (buy_max >= 0 AND (buy_max < 1e15 OR buy_max = 9e999)),
  buy_price REAL CHECK (abs(buy_price) < 1e15),
  sell_min REAL CHECK (sell_min >= 0 AND sell_min < 1e15),
  sell_max REAL CHECK (sell_max >= 0 AND (sell_max < 1e15 OR sell_max = 9e999)),
  sell_price REAL CHECK (abs(sell_price) < 1e15),
  stock_min REAL CHECK (stock_min >= 0 AND stock_min < 1e15),
  stock_max REAL CHECK (stock_max >= 0 AND (stock_max < 1e15 OR stock_max = 9e999)),
  hold_cost REAL CHECK (abs(hold_cost) < 1e15),
  demand REAL CHECK (demand >= 0 AND demand < 1e15),
  shortage_cost REAL CHECK (shortage_cost >= 0 AND shortage_cost < 1e15),
  cover REAL CHECK (cover >= 0 AND cover < 1e15)
) STRICT;
CREATE UNIQUE INDEX material_periods_key ON material_periods (material_id, ifnull(site_id, 0), ifnull(period_id, 0));

CREATE TABLE opening_stock (
  id INTEGER PRIMARY KEY,
  material_id INTEGER NOT NULL REFERENCES materials,
  site_id INTEGER REFERENCES sites,
  quantity REAL CHECK (quantity >= 0 AND quantity < 1e15)
) STRICT;
CREATE UNIQUE INDEX opening_stock_key ON opening_stock (material_id, ifnull(site_id, 0));

CREATE TABLE conversions (
  id INTEGER PRIMARY KEY,
  material_id INTEGER NOT NULL REFERENCES materials,
  to_material_id INTEGER NOT NULL REFERENCES materials,
  site_id INTEGER REFERENCES sites,
  period_id INTEGER REFERENCES periods,
  yield REAL CHECK (yield >= 0 AND yield < 1e15),
  cost REAL CHECK (abs(cost) < 1e15)
) STRICT;
CREATE UNIQUE INDEX conversions_key ON conversions (material_id, to_material_id, ifnull(site_id, 0), ifnull(period_id, 0));

CREATE TABLE compositions (
  id INTEGER PRIMARY KEY,
  material_id INTEGER NOT NULL REFERENCES materials,
  element TEXT NOT NULL CHECK (element <> ''),
  period_id INTEGER REFERENCES periods,
  min REAL CHECK (min >= 0 AND min < 1e15),
  max REAL CHECK (max >= 0 AND (max < 1e15 OR max = 9e999))
) STRICT;
CREATE UNIQUE INDEX compositions_key ON compositions (material_id, element, ifnull(period_id, 0));

CREATE TABLE facilities (
  id INTEGER PRIMARY KEY,
  position INTEGER,
  facility TEXT NOT NULL CHECK (facility <> ''),
  tag TEXT,
  type TEXT,
  unit TEXT,
  site_id INTEGER REFERENCES sites,
  status TEXT CHECK (status IN ('open', 'closed', 'optional')),
  group_id INTEGER REFERENCES "groups",
  "commit" TEXT CHECK ("commit" IN ('capacity', 'activities'))
) STRICT;
CREATE UNIQUE INDEX facilities_key ON facilities (facility);

CREATE TABLE facility_periods (
  id INTEGER PRIMARY KEY,
  facility_id INTEGER NOT NULL REFERENCES facilities,
  period_id INTEGER REFERENCES periods,
  cap_min REAL CHECK (cap_min >= 0 AND cap_min < 1e15),
  cap_max REAL CHECK (cap_max >= 0 AND (cap_max < 1e15 OR cap_max = 9e999)),
  vendor_cost REAL CHECK (vendor_cost >= 0 AND vendor_cost < 1e15),
  reliability REAL CHECK (reliability >= 0 AND reliability <= 1),
  fixed_cost REAL CHECK (abs(fixed_cost) < 1e15)
) STRICT;
CREATE UNIQUE INDEX facility_periods_key ON facility_periods (facility_id, ifnull(period_id, 0));

CREATE TABLE facility_flows (
  id INTEGER PRIMARY KEY,
  facility_id INTEGER NOT NULL REFERENCES facilities,
  material_id INTEGER NOT NULL REFERENCES materials,
  direction TEXT NOT NULL CHECK (direction IN ('in', 'out')),
  period_id INTEGER REFERENCES periods,
  min REAL CHECK (min >= 0 AND min < 1e15),
  max REAL CHECK (max >= 0 AND (max < 1e15 OR max = 9e999))
) STRICT;
CREATE UNIQUE INDEX facility_flows_key ON facility_flows (facility_id, material_id, direction, ifnull(period_id, 0));

CREATE TABLE capacity_tiers (
  id INTEGER PRIMARY KEY,
  facility_id INTEGER NOT NULL REFERENCES facilities,
  tier TEXT NOT NULL CHECK (tier <> ''),
  period_id INTEGER REFERENCES periods,
  size REAL CHECK (size >= 0 AND (size < 1e15 OR size = 9e999)),
  cost REAL CHECK (abs(cost) < 1e15)
) STRICT;
CREATE UNIQUE INDEX capacity_tiers_key ON capacity_tiers (facility_id, tier, ifnull(period_id, 0));

CREATE TABLE activities (
  id INTEGER PRIMARY KEY,
  position INTEGER,
  facility_id INTEGER NOT NULL REFERENCES facilities,
  activity TEXT NOT NULL CHECK (activity <> ''),
  tag TEXT,
  unit TEXT
) STRICT;
CREATE UNIQUE INDEX activities_key ON activities (facility_id, activity);

CREATE TABLE activity_periods (
  id INTEGER PRIMARY KEY,
  activity_id INTEGER NOT NULL REFERENCES activities,
  period_id INTEGER REFERENCES periods,
  min REAL CHECK (min >= 0 AND min < 1e15),
  max REAL CHECK (max >= 0 AND (max < 1e15 OR max = 9e999)),
  cost REAL CHECK (abs(cost) < 1e15),
  rate REAL CHECK (rate > 0 AND (rate < 1e15 OR rate = 9e999))
) STRICT;
CREATE UNIQUE INDEX activity_periods_key ON activity_periods (activity_id, ifnull(period_id, 0));

CREATE TABLE activity_flows (
  id INTEGER PRIMARY KEY,
  activity_id INTEGER NOT NULL REFERENCES activities,
  material_id INTEGER NOT NULL REFERENCES materials,
  direction TEXT NOT NULL CHECK (direction IN ('in', 'out')),
  period_id INTEGER REFERENCES periods,
  quantity REAL CHECK (quantity >= 0 AND quantity < 1e15)
) STRICT;
CREATE UNIQUE INDEX activity_flows_key ON activity_flows (activity_id, material_id, direction, ifnull(period_id, 0));

CREATE TABLE activity_uses (
  id INTEGER PRIMARY KEY,
  activity_id INTEGER NOT NULL REFERENCES activities,
  uses_facility_id INTEGER NOT NULL REFERENCES facilities,
  period_id INTEGER REFERENCES periods,
  capacity REAL CHECK (capacity >= 0 AND capacity < 1e15)
) STRICT;
CREATE UNIQUE INDEX activity_uses_key ON activity_uses (activity_id, uses_facility_id, ifnull(period_id, 0));

CREATE TABLE storage_areas (
  id INTEGER PRIMARY KEY,
  position INTEGER,
  storage_area TEXT NOT NULL CHECK (storage_area <> ''),
  tag TEXT,
  site_id INTEGER REFERENCES sites
) STRICT;
CREATE UNIQUE INDEX storage_areas_key ON storage_areas (storage_area);

CREATE TABLE storage_periods (
  id INTEGER PRIMARY KEY,
  storage_area_id INTEGER NOT NULL REFERENCES storage_areas,
  period_id INTEGER REFERENCES periods,
  min REAL CHECK (min >= 0 AND min < 1e15),
  max REAL CHECK (max >= 0 AND (max < 1e15 OR max = 9e999))
) STRICT;
CREATE UNIQUE INDEX storage_periods_key ON storage_periods (storage_area_id, ifnull(period_id, 0));

CREATE TABLE storage_materials (
  id INTEGER PRIMARY KEY,
  storage_area_id INTEGER NOT NULL REFERENCES storage_areas,
  material_id INTEGER NOT NULL REFERENCES materials,
  period_id INTEGER REFERENCES periods,
  space REAL CHECK (space >= 0 AND space < 1e15),
  cost REAL CHECK (abs(cost) < 1e15)
) STRICT;
CREATE UNIQUE INDEX storage_materials_key ON storage_materials (storage_area_id, material_id, ifnull(period_id, 0));

CREATE TABLE sites (
  id INTEGER PRIMARY KEY,
  position INTEGER,
  site TEXT NOT NULL CHECK (site <> ''),
  type TEXT,
  status TEXT CHECK (status IN ('open', 'closed', 'optional')),
  group_id INTEGER REFERENCES "groups",
  single_source INTEGER CHECK (single_source IN (0, 1))
) STRICT;
CREATE UNIQUE INDEX sites_key ON sites (site);

CREATE TABLE site_periods (
  id INTEGER PRIMARY KEY,
  site_id INTEGER REFERENCES sites,
  period_id INTEGER REFERENCES periods,
  in_cost REAL CHECK (abs(in_cost) < 1e15),
  out_cost REAL CHECK (abs(out_cost) < 1e15),
  throughput_min REAL CHECK (throughput_min >= 0 AND throughput_min < 1e15),
  throughput_max REAL CHECK (throughput_max >= 0 AND (throughput_max < 1e15 OR throughput_max = 9e999)),
  fixed_cost REAL CHECK (abs(fixed_cost) < 1e15)
) STRICT;
CREATE UNIQUE INDEX site_periods_key ON site_periods (ifnull(site_id, 0), ifnull(period_id, 0));

CREATE TABLE modes (
  id INTEGER PRIMARY KEY,
  position INTEGER,
  mode TEXT NOT NULL CHECK (mode <> ''),
  load REAL CHECK (load > 0 AND (load < 1e15 OR load = 9e999)),
  deadhead_days REAL CHECK (deadhead_days >= 0 AND deadhead_days < 1e15)
) STRICT;
CREATE UNIQUE INDEX modes_key ON modes (mode);

CREATE TABLE mode_periods (
  id INTEGER PRIMARY KEY,
  mode_id INTEGER NOT NULL REFERENCES modes,
  period_id INTEGER REFERENCES periods,
  fleet REAL CHECK (fleet >= 0 AND (fleet < 1e15 OR fleet = 9e999))
) STRICT;
CREATE UNIQUE INDEX mode_periods_key ON mode_periods (mode_id, ifnull(period_id, 0));

CREATE TABLE terminals (
  id INTEGER PRIMARY KEY,
  site_id INTEGER REFERENCES sites,
  mode_id INTEGER REFERENCES modes,
  period_id INTEGER REFERENCES periods,
  max_load REAL CHECK (max_load > 0 AND (max_load < 1e15 OR max_load = 9e999)),
  rate REAL CHECK (rate > 0 AND (rate < 1e15 OR rate = 9e999)),
  docks REAL CHECK (docks >= 0 AND docks < 1e15),
  hours REAL CHECK (hours >= 0 AND (hours < 1e15 OR hours = 9e999)),
  crew_cost REAL CHECK (abs(crew_cost) < 1e15),
  dwell_days REAL CHECK (dwell_days >= 0 AND dwell_days < 1e15),
  dwell_cost REAL CHECK (abs(dwell_cost) < 1e15)
) STRICT;
CREATE UNIQUE INDEX terminals_key ON terminals (ifnull(site_id, 0), ifnull(mode_id, 0), ifnull(period_id, 0));

CREATE TABLE lanes (
  id INTEGER PRIMARY KEY,
  from_site_id INTEGER NOT NULL REFERENCES sites,
  to_site_id INTEGER NOT NULL REFERENCES sites,
  mode_id INTEGER REFERENCES modes,
  period_id INTEGER REFERENCES periods,
  cost REAL CHECK (abs(cost) < 1e15),
  min REAL CHECK (min >= 0 AND min < 1e15),
  max REAL CHECK (max >= 0 AND (max < 1e15 OR max = 9e999)),
  transit_days REAL CHECK (transit_days >= 0 AND transit_days < 1e15),
  lag REAL CHECK (lag >= 0 AND lag < 1e15 AND lag = round(lag))
) STRICT;
CREATE UNIQUE INDEX lanes_key ON lanes (from_site_id, to_site_id, ifnull(mode_id, 0), ifnull(period_id, 0));

CREATE TABLE lane_materials (
  id INTEGER PRIMARY KEY,
  from_site_id INTEGER NOT NULL REFERENCES sites,
  to_site_id INTEGER NOT NULL REFERENCES sites,
  mode_id INTEGER REFERENCES modes,
  material_id INTEGER NOT NULL REFERENCES materials,
  period_id INTEGER REFERENCES periods,
  cost REAL CHECK (abs(cost) < 1e15),
  min REAL CHECK (min >= 0 AND min < 1e15),
  max REAL CHECK (max >= 0 AND (max < 1e15 OR max = 9e999))
) STRICT;
CREATE UNIQUE INDEX lane_materials_key ON lane_materials (from_site_id, to_site_id, ifnull(mode_id, 0), material_id, ifnull(period_id, 0));

CREATE TABLE scheduled_receipts (
  id INTEGER PRIMARY KEY,
  material_id INTEGER NOT NULL REFERENCES materials,
  site_id INTEGER REFERENCES sites,
  period_id INTEGER REFERENCES periods,
  quantity REAL CHECK (quantity >= 0 AND quantity < 1e15)
) STRICT;
CREATE UNIQUE INDEX scheduled_receipts_key ON scheduled_receipts (material_id, ifnull(site_id, 0), ifnull(period_id, 0));

CREATE TABLE "groups" (
  id INTEGER PRIMARY KEY,
  position INTEGER,
  "group" TEXT NOT NULL CHECK ("group" <> ''),
  min_open REAL CHECK (min_open >= 0 AND min_open < 1e15 AND min_open = round(min_open)),
  max_open REAL CHECK (max_open >= 0 AND (max_open < 1e15 OR max_open = 9e999) AND max_open = round(max_open))
) STRICT;
CREATE UNIQUE INDEX groups_key ON "groups" ("group");

CREATE TABLE scenarios (
  id INTEGER PRIMARY KEY,
  position INTEGER,
  scenario TEXT NOT NULL CHECK (scenario <> ''),
  weight REAL CHECK (weight >= 0 AND weight < 1e15),
  note TEXT
) STRICT;
CREATE UNIQUE INDEX scenarios_key ON scenarios (scenario);

CREATE TABLE scenario_changes (
  id INTEGER PRIMARY KEY,
  scenario_id INTEGER NOT NULL REFERENCES scenarios,
  "table" TEXT NOT NULL CHECK ("table" <> ''),
  "column" TEXT NOT NULL CHECK ("column" <> ''),
  material_id INTEGER REFERENCES materials,
  to_material_id INTEGER REFERENCES materials,
  site_id INTEGER REFERENCES sites,
  period_id INTEGER REFERENCES periods,
  facility_id INTEGER REFERENCES facilities,
  activity TEXT,
  uses_facility_id INTEGER REFERENCES facilities,
  direction TEXT CHECK (direction IN ('in', 'out')),
  tier TEXT,
  element TEXT,
  storage_area_id INTEGER REFERENCES storage_areas,
  from_site_id INTEGER REFERENCES sites,
  to_site_id INTEGER REFERENCES sites,
  mode_id INTEGER REFERENCES modes,
  group_id INTEGER REFERENCES "groups",
  name TEXT,
  operation TEXT CHECK (operation IN ('set', 'scale', 'add')),
  value ANY
) STRICT;

CREATE TABLE factors (
  id INTEGER PRIMARY KEY,
  factor TEXT NOT NULL CHECK (factor <> ''),
  "table" TEXT NOT NULL CHECK ("table" <> ''),
  "column" TEXT NOT NULL CHECK ("column" <> ''),
  material_id INTEGER REFERENCES materials,
  to_material_id INTEGER REFERENCES materials,
  site_id INTEGER REFERENCES sites,
  period_id INTEGER REFERENCES periods,
  facility_id INTEGER REFERENCES facilities,
  activity TEXT,
  uses_facility_id INTEGER REFERENCES facilities,
  direction TEXT CHECK (direction IN ('in', 'out')),
  tier TEXT,
  element TEXT,
  storage_area_id INTEGER REFERENCES storage_areas,
  from_site_id INTEGER REFERENCES sites,
  to_site_id INTEGER REFERENCES sites,
  mode_id INTEGER REFERENCES modes,
  group_id INTEGER REFERENCES "groups",
  name TEXT,
  low REAL CHECK (low >= 0 AND low < 1e15),
  high REAL CHECK (high >= 0 AND high < 1e15)
) STRICT;
CREATE UNIQUE INDEX factors_key ON factors (
  factor, "table", "column", ifnull(material_id, 0), ifnull(to_material_id, 0), ifnull(site_id, 0),
  ifnull(period_id, 0), ifnull(facility_id, 0), ifnull(activity, ''), ifnull(uses_facility_id, 0),
  ifnull(direction, ''), ifnull(tier, ''), ifnull(element, ''), ifnull(storage_area_id, 0),
  ifnull(from_site_id, 0), ifnull(to_site_id, 0), ifnull(mode_id, 0), ifnull(group_id, 0), ifnull(name, '')
);
`;
