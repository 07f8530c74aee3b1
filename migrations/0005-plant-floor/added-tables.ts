export const ADDED_TABLES = `
CREATE TABLE ingredients (
  id INTEGER PRIMARY KEY,
  activity_id INTEGER NOT NULL REFERENCES activities,
  material_id INTEGER NOT NULL REFERENCES materials,
  period_id INTEGER REFERENCES periods,
  min_share REAL CHECK (min_share >= 0 AND min_share <= 1),
  max_share REAL CHECK (max_share >= 0 AND max_share <= 1),
  yield REAL CHECK (yield > 0 AND yield < 1e15)
) STRICT;
CREATE UNIQUE INDEX ingredients_key ON ingredients (activity_id, material_id, ifnull(period_id, 0));

CREATE TABLE orders (
  id INTEGER PRIMARY KEY,
  "order" TEXT NOT NULL CHECK ("order" <> ''),
  material_id INTEGER NOT NULL REFERENCES materials,
  site_id INTEGER REFERENCES sites,
  period_id INTEGER REFERENCES periods,
  customer TEXT,
  quantity REAL CHECK (quantity >= 0 AND quantity < 1e15),
  price REAL CHECK (price > -1e15 AND price < 1e15),
  late_cost REAL CHECK (late_cost >= 0 AND late_cost < 1e15),
  shortage_cost REAL CHECK (shortage_cost >= 0 AND shortage_cost < 1e15),
  whole INTEGER CHECK (whole IN (0, 1))
) STRICT;
CREATE UNIQUE INDEX orders_key ON orders ("order", material_id, ifnull(site_id, 0), ifnull(period_id, 0));

CREATE TABLE expiring_stock (
  id INTEGER PRIMARY KEY,
  material_id INTEGER NOT NULL REFERENCES materials,
  site_id INTEGER REFERENCES sites,
  period_id INTEGER REFERENCES periods,
  quantity REAL CHECK (quantity >= 0 AND quantity < 1e15)
) STRICT;
CREATE UNIQUE INDEX expiring_stock_key ON expiring_stock (material_id, ifnull(site_id, 0), ifnull(period_id, 0));

CREATE TABLE offers (
  id INTEGER PRIMARY KEY,
  supplier TEXT NOT NULL CHECK (supplier <> ''),
  material_id INTEGER NOT NULL REFERENCES materials,
  site_id INTEGER REFERENCES sites,
  period_id INTEGER REFERENCES periods,
  min REAL CHECK (min >= 0 AND min < 1e15),
  max REAL CHECK (max >= 0 AND (max < 1e15 OR max = 9e999)),
  price REAL CHECK (price > -1e15 AND price < 1e15),
  lag REAL CHECK (lag >= 0 AND lag < 1e15 AND lag = round(lag)),
  fixed_cost REAL CHECK (fixed_cost >= 0 AND fixed_cost < 1e15),
  min_lot REAL CHECK (min_lot >= 0 AND min_lot < 1e15),
  batch REAL CHECK (batch > 0 AND batch < 1e15)
) STRICT;
CREATE UNIQUE INDEX offers_key ON offers (supplier, material_id, ifnull(site_id, 0), ifnull(period_id, 0));

CREATE TABLE price_breaks (
  id INTEGER PRIMARY KEY,
  material_id INTEGER NOT NULL REFERENCES materials,
  site_id INTEGER REFERENCES sites,
  tier TEXT NOT NULL CHECK (tier <> ''),
  period_id INTEGER REFERENCES periods,
  quantity REAL CHECK (quantity >= 0 AND quantity < 1e15),
  price REAL CHECK (price > -1e15 AND price < 1e15)
) STRICT;
CREATE UNIQUE INDEX price_breaks_key ON price_breaks (material_id, ifnull(site_id, 0), tier, ifnull(period_id, 0));

CREATE TABLE capacity_units (
  id INTEGER PRIMARY KEY,
  facility_id INTEGER NOT NULL REFERENCES facilities,
  period_id INTEGER REFERENCES periods,
  size REAL CHECK (size >= 0 AND size < 1e15),
  cost REAL CHECK (cost > -1e15 AND cost < 1e15),
  min REAL CHECK (min >= 0 AND min < 1e15),
  max REAL CHECK (max >= 0 AND (max < 1e15 OR max = 9e999)),
  add_cost REAL CHECK (add_cost >= 0 AND add_cost < 1e15),
  drop_cost REAL CHECK (drop_cost >= 0 AND drop_cost < 1e15),
  add_max REAL CHECK (add_max >= 0 AND (add_max < 1e15 OR add_max = 9e999)),
  drop_max REAL CHECK (drop_max >= 0 AND (drop_max < 1e15 OR drop_max = 9e999)),
  overtime REAL CHECK (overtime >= 0 AND overtime < 1e15),
  overtime_cost REAL CHECK (overtime_cost >= 0 AND overtime_cost < 1e15)
) STRICT;
CREATE UNIQUE INDEX capacity_units_key ON capacity_units (facility_id, ifnull(period_id, 0));

CREATE TABLE rules (
  id INTEGER PRIMARY KEY,
  position INTEGER,
  rule TEXT NOT NULL CHECK (rule <> ''),
  unit TEXT,
  span TEXT CHECK (span IN ('period', 'horizon'))
) STRICT;
CREATE UNIQUE INDEX rules_key ON rules (rule);

CREATE TABLE rule_periods (
  id INTEGER PRIMARY KEY,
  rule_id INTEGER NOT NULL REFERENCES rules,
  period_id INTEGER REFERENCES periods,
  min REAL CHECK (min > -1e15 AND min < 1e15),
  max REAL CHECK (max > -1e15 AND (max < 1e15 OR max = 9e999)),
  penalty REAL CHECK (penalty >= 0 AND penalty < 1e15)
) STRICT;
CREATE UNIQUE INDEX rule_periods_key ON rule_periods (rule_id, ifnull(period_id, 0));

CREATE TABLE rule_terms (
  id INTEGER PRIMARY KEY,
  rule_id INTEGER NOT NULL REFERENCES rules,
  measure TEXT NOT NULL CHECK (measure IN ('bought', 'sold', 'stock', 'waste', 'purchases', 'revenue', 'made', 'consumed', 'level', 'setups', 'used', 'units', 'shipped', 'lanes_used')),
  material_id INTEGER REFERENCES materials,
  site_id INTEGER REFERENCES sites,
  facility_id INTEGER REFERENCES facilities,
  activity TEXT,
  to_site_id INTEGER REFERENCES sites,
  mode_id INTEGER REFERENCES modes,
  period_id INTEGER REFERENCES periods,
  factor REAL CHECK (factor > -1e15 AND factor < 1e15),
  previous_factor REAL CHECK (previous_factor > -1e15 AND previous_factor < 1e15)
) STRICT;
CREATE UNIQUE INDEX rule_terms_key ON rule_terms (rule_id, measure, ifnull(material_id, 0), ifnull(site_id, 0), ifnull(facility_id, 0), ifnull(activity, ''), ifnull(to_site_id, 0), ifnull(mode_id, 0), ifnull(period_id, 0));
`;
