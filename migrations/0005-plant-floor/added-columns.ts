export const ADDED_COLUMNS = `
ALTER TABLE periods ADD COLUMN start TEXT;
ALTER TABLE materials ADD COLUMN description TEXT;
ALTER TABLE materials ADD COLUMN closing_value REAL CHECK (closing_value > -1e15 AND closing_value < 1e15);
ALTER TABLE materials ADD COLUMN shelf_life REAL CHECK (shelf_life >= 0 AND shelf_life < 1e15 AND shelf_life = round(shelf_life));
ALTER TABLE materials ADD COLUMN breaks_apply TEXT CHECK (breaks_apply IN ('all', 'extra'));
ALTER TABLE material_periods ADD COLUMN buy_lag REAL CHECK (buy_lag >= 0 AND buy_lag < 1e15 AND buy_lag = round(buy_lag));
ALTER TABLE material_periods ADD COLUMN buy_fixed_cost REAL CHECK (buy_fixed_cost >= 0 AND buy_fixed_cost < 1e15);
ALTER TABLE material_periods ADD COLUMN buy_min_lot REAL CHECK (buy_min_lot >= 0 AND buy_min_lot < 1e15);
ALTER TABLE material_periods ADD COLUMN buy_batch REAL CHECK (buy_batch > 0 AND buy_batch < 1e15);
ALTER TABLE material_periods ADD COLUMN late_cost REAL CHECK (late_cost >= 0 AND late_cost < 1e15);
ALTER TABLE material_periods ADD COLUMN waste_cost REAL CHECK (waste_cost > -1e15 AND waste_cost < 1e15);
ALTER TABLE material_periods ADD COLUMN safety_stock REAL CHECK (safety_stock >= 0 AND safety_stock < 1e15);
ALTER TABLE material_periods ADD COLUMN safety_cost REAL CHECK (safety_cost >= 0 AND safety_cost < 1e15);
ALTER TABLE compositions ADD COLUMN content REAL CHECK (content >= 0 AND content < 1e15);
ALTER TABLE facilities ADD COLUMN opening_units REAL CHECK (opening_units >= 0 AND opening_units < 1e15);
ALTER TABLE facilities ADD COLUMN fractional INTEGER CHECK (fractional IN (0, 1));
ALTER TABLE activity_periods ADD COLUMN lag REAL CHECK (lag >= 0 AND lag < 1e15 AND lag = round(lag));
ALTER TABLE activity_periods ADD COLUMN setup_cost REAL CHECK (setup_cost >= 0 AND setup_cost < 1e15);
ALTER TABLE activity_periods ADD COLUMN setup_time REAL CHECK (setup_time >= 0 AND setup_time < 1e15);
ALTER TABLE activity_periods ADD COLUMN min_lot REAL CHECK (min_lot >= 0 AND min_lot < 1e15);
ALTER TABLE activity_periods ADD COLUMN batch REAL CHECK (batch > 0 AND batch < 1e15);
ALTER TABLE lanes ADD COLUMN fixed_cost REAL CHECK (fixed_cost >= 0 AND fixed_cost < 1e15);
ALTER TABLE lanes ADD COLUMN min_lot REAL CHECK (min_lot >= 0 AND min_lot < 1e15);
ALTER TABLE lanes ADD COLUMN load_cost REAL CHECK (load_cost >= 0 AND load_cost < 1e15);

ALTER TABLE scenario_changes ADD COLUMN "order" TEXT;
ALTER TABLE scenario_changes ADD COLUMN supplier TEXT;
ALTER TABLE scenario_changes ADD COLUMN rule_id INTEGER REFERENCES rules;
ALTER TABLE scenario_changes ADD COLUMN measure TEXT CHECK (measure IN ('bought', 'sold', 'stock', 'waste', 'purchases', 'revenue', 'made', 'consumed', 'level', 'setups', 'used', 'units', 'shipped', 'lanes_used'));

ALTER TABLE factors ADD COLUMN "order" TEXT;
ALTER TABLE factors ADD COLUMN supplier TEXT;
ALTER TABLE factors ADD COLUMN rule_id INTEGER REFERENCES rules;
ALTER TABLE factors ADD COLUMN measure TEXT CHECK (measure IN ('bought', 'sold', 'stock', 'waste', 'purchases', 'revenue', 'made', 'consumed', 'level', 'setups', 'used', 'units', 'shipped', 'lanes_used'));
DROP INDEX factors_key;
CREATE UNIQUE INDEX factors_key ON factors (
  factor, "table", "column", ifnull(material_id, 0), ifnull(to_material_id, 0), ifnull(site_id, 0),
  ifnull(period_id, 0), ifnull(facility_id, 0), ifnull(activity, ''), ifnull(uses_facility_id, 0),
  ifnull(direction, ''), ifnull(tier, ''), ifnull(element, ''), ifnull(storage_area_id, 0),
  ifnull(from_site_id, 0), ifnull(to_site_id, 0), ifnull(mode_id, 0), ifnull(group_id, 0), ifnull(name, ''),
  ifnull("order", ''), ifnull(supplier, ''), ifnull(rule_id, 0), ifnull(measure, '')
);
`;
