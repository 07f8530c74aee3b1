export const coordinates = `
ALTER TABLE sites ADD COLUMN latitude REAL CHECK (latitude >= -90 AND latitude <= 90);
ALTER TABLE sites ADD COLUMN longitude REAL CHECK (longitude >= -180 AND longitude <= 180);
`;
